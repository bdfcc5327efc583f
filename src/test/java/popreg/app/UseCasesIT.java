package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.register.History;
import popreg.register.RefusedException;
import popreg.report.ExportFiles;
import popreg.tables.Precision;
import popreg.warehouse.Manifest;

/** The use cases on a real broker, at dates of the test's choosing. */
class UseCasesIT {
  private static final NewRegister ONE_PARTITION = new NewRegister(null, null, null, 1, null, null);

  @TempDir Path directory;

  private final List<String> notes = new ArrayList<>();

  private Environment on(String day) {
    return new Environment(
        Clock.fixed(Instant.parse(day + "T12:00:00Z"), ZoneOffset.UTC), notes::add);
  }

  private Ingest ingest(Environment environment, String rows) throws IOException {
    Path file =
        Files.writeString(
            Files.createTempFile(directory, "in", ".csv"),
            "person,type,date,notified,birth_date,sex,municipality\n" + rows);
    return new Ingest(DeliveryRequest.of(List.of(file)), null, ONE_PARTITION, environment);
  }

  @Test
  void aBatchRunClosesThroughTodayIfTheLastCutOffIsStillToCome() throws IOException {
    Environment environment = on("2021-03-15");
    BatchRun run =
        BatchRun.of(
            ingest(
                environment,
                "a,resident,2020-12-31,,1980-01-01,F,0180\nb,birth,2021-03-01,,,M,0180\n"),
            Map.of(),
            new ExportFiles.Target(directory, Precision.EXACT, ""),
            environment);

    Manifest register = run.delivery().register();
    assertThat(register.control().marker().closedThrough()).isEqualTo("2021-03-15");
    assertThat(register.status().releases())
        .containsOnlyKeys(YearMonth.of(2020, 12), YearMonth.of(2021, 1));
    assertThat(notes).noneMatch(note -> note.contains("no residents"));
  }

  @Test
  void aFirstDeliveryWithoutABaseFileGetsANote() throws IOException {
    Environment environment = on("2021-03-15");
    Ingest ingest = ingest(environment, "b,birth,2021-03-01,,,M,0180\n");

    new RegisterConnector(
            RegisterLocation.embedded(directory.resolve("data"), Map.of()), environment)
        .use(ingest::into);

    assertThat(notes).anyMatch(note -> note.contains("no residents"));
  }

  @Test
  void eachUseCaseGoesByItsClockAndLeavesTheWarehouseCurrent() throws IOException {
    RegisterLocation location = RegisterLocation.embedded(directory.resolve("data"), Map.of());
    Environment environment = on("2021-01-31");
    Ingest ingest =
        ingest(
            environment,
            "a,resident,2020-12-31,,1980-01-01,F,0180\nb,birth,2021-01-30,2021-02-20,,M,0180\n");

    assertThatThrownBy(
            () ->
                new RegisterConnector(location, environment)
                    .use(
                        register -> {
                          assertThat(ingest.into(register).rejected()).isOne();
                          assertThat(
                                  Close.run(register, environment.today(), false)
                                      .register()
                                      .status()
                                      .releases())
                              .containsExactly(Map.entry(YearMonth.of(2020, 12), 1L));
                          return Close.run(register, environment.today().plusDays(1), false);
                        }))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("2021-02-01");

    notes.clear();
    RegisterReader reader = new RegisterReader(location, environment);
    Manifest status = reader.status().manifest();
    assertThat(status.control().marker().closedThrough()).isEqualTo("2021-01-31");
    assertThat(status.status().rejected()).isOne();
    assertThat(
            reader.<Optional<History>>read(
                RegisterReader.Pending.FINISH,
                generation -> PersonLookup.of(generation, "a").history()))
        .isPresent();
    assertThat(notes).as("no broker was needed, even after a refusal").isEmpty();
  }
}
