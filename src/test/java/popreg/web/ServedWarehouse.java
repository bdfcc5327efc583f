package popreg.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import popreg.register.Token;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;
import popreg.warehouse.Warehouse;
import popreg.warehouse.WorkList;

/** Serves a warehouse's current generation, as a service whose door has failed. */
class ServedWarehouse implements ServedRegister {
  private final Warehouse warehouse;

  ServedWarehouse(TestWarehouse written) {
    warehouse = written.warehouse();
  }

  @Override
  public <T> T read(Function<Optional<Generation>, T> reader) {
    try (Generation generation = warehouse.open().orElseThrow()) {
      return reader.apply(Optional.of(generation));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Health health() {
    return new Health(
        false,
        List.of("door"),
        true,
        null,
        0,
        0,
        0,
        0,
        0,
        0,
        1,
        new OverdueClosing(
            LocalDate.parse("2024-03-01"),
            Duration.ofMinutes(2),
            List.of(OverdueClosing.Obstacle.REFUSED_FILE)),
        new HeldClosing(
            new ClosingSpan(null, LocalDate.parse("2024-03-01")),
            List.of(
                new Alarm(Alarm.Check.FLOWS, YearMonth.of(2024, 1), "2584", "4,711 moves out"))));
  }

  @Override
  public List<Token> tokens() {
    return read(generation -> generation.orElseThrow().control().tokens());
  }

  @Override
  public JsonNode person(Caller caller, String id, LocalDate on, LocalDate known) {
    return JsonNodeFactory.instance.objectNode().put("person", id);
  }

  @Override
  public JsonNode findings(Caller caller, WorkList.Filter filter) {
    return JsonNodeFactory.instance.objectNode().put("filter", filter.toString());
  }

  @Override
  public JsonNode alarms() {
    return JsonNodeFactory.instance.objectNode().put("held", true);
  }
}
