package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.annual.SealedRegister;
import popreg.register.Draft;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.tables.Precision;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/** Queries side by side, their time limit, and the dates of the tables. */
class QueryTimesTest {
  private static final String QUERY =
      "/asylum_seekers/data?valueCodes[Tid]=*&valueCodes[ContentsCode]=*";

  @TempDir Path directory;
  private final TestClock clock = new TestClock("2024-03-20T12:00:00Z");
  private TestWarehouse warehouse;

  @BeforeEach
  void publish() throws IOException {
    warehouse = new TestWarehouse(directory);
    publishAsylum("2024-03-10T12:00:00Z", 40);
  }

  @AfterEach
  void close() {
    warehouse.close();
  }

  private void publishAsylum(String time, int seekers) throws IOException {
    warehouse
        .at(Instant.parse(time))
        .asylum(new AsylumCount(YearMonth.of(2023, 3), "SY", Sex.F, null, seekers))
        .publish();
  }

  @Test
  void oneQueryIsAnsweredWhileAnotherIsHeldUpAndEachKeepsItsGeneration() throws IOException {
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    ServedRegister holdingTheFirst =
        new ServedWarehouse(warehouse) {
          @Override
          public <T> T read(Function<Optional<Generation>, T> reader) {
            return super.read(
                generation -> {
                  if (entered.complete(null)) {
                    released.join();
                  }
                  return reader.apply(generation);
                });
          }
        };
    try (ApiClient api = new ApiClient(holdingTheFirst, directory, clock)) {
      CompletableFuture<HttpResponse<String>> first = api.send(QUERY, Precision.EXACT);
      try {
        CompletableFuture.anyOf(entered, first).join();
        publishAsylum("2024-03-20T12:00:00Z", 50);

        assertThat(api.text(QUERY, Precision.EXACT)).contains("\"value\":[50]");
        assertThat(first).isNotDone();
      } finally {
        released.complete(null);
      }
      assertThat(first.join().body()).contains("\"value\":[40]");
    }
  }

  @Test
  void aQueryPastItsTimeLimitIsStoppedAndTheNextIsAnswered() {
    AtomicReference<Duration> step = new AtomicReference<>(WebServer.LONGEST_QUERY.plusSeconds(1));
    Clock racing =
        new TestClock("2024-03-20T12:00:00Z") {
          @Override
          public Instant instant() {
            advance(step.get());
            return super.instant();
          }
        };
    try (ApiClient api = new ApiClient(new ServedWarehouse(warehouse), directory, racing)) {
      HttpResponse<String> stopped = api.send(QUERY, Precision.EXACT).join();

      assertThat(stopped.statusCode()).isEqualTo(503);
      assertThat(stopped.body()).contains("\"status\":503", "stopped after 10 seconds");

      step.set(Duration.ZERO);
      assertThat(api.text(QUERY, Precision.EXACT)).contains("\"value\":[40]");
    }
  }

  private static List<String> updated(ApiClient api) throws IOException {
    List<String> days = new ArrayList<>();
    for (String table : List.of("monthly", "population", "asylum_seekers")) {
      days.add(api.json("/" + table, Precision.PROTECTED).get("updated").asText());
    }
    return days;
  }

  @Test
  void aTableIsUpdatedWhenItsDataChangesAndNotWhenItIsAskedFor() throws IOException {
    try (DrivenRegister releases = new DrivenRegister(directory, "2023-12", 1);
        SealedRegister annual = new SealedRegister(directory, 2023);
        ApiClient api = new ApiClient(new ServedWarehouse(warehouse), directory, clock)) {
      releases.receive(Draft.resident("anna", "2023-12-31"));
      annual.receive(Draft.resident("anna", "2023-12-31"));
      releases.closeThrough("2024-01-31");
      annual.sealThrough(2023);
      warehouse.at(Instant.parse("2024-02-01T06:00:00Z")).add(releases);
      warehouse.at(Instant.parse("2024-02-02T06:00:00Z")).add(annual).publish();

      assertThat(updated(api)).containsExactly("2024-02-01", "2024-02-02", "2024-03-10");
      assertThat(api.listed("pastDays=10", Precision.PROTECTED)).containsExactly("asylum_seekers");

      clock.advance(Duration.ofDays(1));
      warehouse.at(clock.instant()).add(releases).publish();

      assertThat(updated(api)).containsExactly("2024-02-01", "2024-02-02", "2024-03-10");
      assertThat(api.listed("pastDays=10", Precision.PROTECTED)).isEmpty();

      releases.closeThrough("2024-02-29");
      warehouse.add(releases).publish();

      assertThat(updated(api)).containsExactly("2024-03-21", "2024-02-02", "2024-03-10");
      assertThat(api.listed("pastDays=10", Precision.PROTECTED))
          .contains("monthly")
          .doesNotContain("population", "asylum_seekers");
    }
  }
}
