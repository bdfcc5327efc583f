package popreg.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import popreg.annual.SealedRegister;
import popreg.annual.SimulationInput;
import popreg.register.Draft;
import popreg.register.NotificationReader;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.simulation.Simulation;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/** Serves a simulated register of 600 people and two whole years, 2022 and 2023. */
final class SimulatedRegister implements ServedRegister, AutoCloseable {
  private final TestWarehouse warehouse;

  SimulatedRegister(Path directory) throws IOException {
    warehouse = new TestWarehouse(directory);
    try (DrivenRegister releases = new DrivenRegister(directory, "2021-12", 1);
        SealedRegister annual = new SealedRegister(directory, 2021)) {
      NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
      Simulation.run(
          600,
          2,
          2023,
          1,
          (month, notifications) ->
              notifications.forEachOrdered(
                  n -> releases.receive(reader.read(field -> field.textIn(n)))));
      SimulationInput.feed(annual, 600, 2, 2023);
      annual.deliver("municipality,name\n0180,=1+1\n");
      releases.closeThrough("2024-01-31");
      annual.sealThrough(2023);
      warehouse
          .add(releases)
          .add(annual)
          .asylum(new AsylumCount(YearMonth.of(2023, 3), "SY", Sex.F, null, 40))
          .publish();
    }
  }

  @Override
  public <T> T read(Function<Optional<Generation>, T> reader) {
    try (Generation generation = warehouse.warehouse().open().orElseThrow()) {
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
            List.of(OverdueClosing.Obstacle.REFUSED_FILE)));
  }

  @Override
  public Lookup person(String id, LocalDate on, LocalDate known) {
    return new Lookup("key", JsonNodeFactory.instance.objectNode().put("person", id));
  }

  @Override
  public void close() {
    warehouse.close();
  }
}
