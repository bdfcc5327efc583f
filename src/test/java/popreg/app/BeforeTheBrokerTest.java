package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.intake.DeliveryRefusedException;
import popreg.register.RefusedException;

/** What the use cases decide from the date and the files alone. */
class BeforeTheBrokerTest {
  private static final Environment IN_MARCH_2021 =
      new Environment(
          Clock.fixed(Instant.parse("2021-03-14T23:30:00Z"), ZoneId.of("Europe/Stockholm")),
          note -> {});
  private static final NewRegister USUAL = NewRegister.startingIn(null);

  @TempDir Path directory;

  private DeliveryRequest file(String text) throws IOException {
    return DeliveryRequest.of(List.of(Files.writeString(directory.resolve("in.csv"), text)));
  }

  @Test
  void todayCanBeClosedAndTomorrowCannot() throws IOException {
    DeliveryRequest file = file("person,type,date\n");
    assertThatCode(() -> new Ingest(file, LocalDate.parse("2021-03-15"), USUAL, IN_MARCH_2021))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> new Ingest(file, LocalDate.parse("2021-03-16"), USUAL, IN_MARCH_2021))
        .isExactlyInstanceOf(RefusedException.class)
        .hasMessageContaining("2021-03-16");
  }

  @Test
  void aRegisterStartsNextYearAtTheLatest() {
    assertThatCode(
            () -> NewRegister.startingIn(YearMonth.of(2022, 12)).check(IN_MARCH_2021.today()))
        .doesNotThrowAnyException();
    assertThatThrownBy(
            () -> NewRegister.startingIn(YearMonth.of(2023, 1)).check(IN_MARCH_2021.today()))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("to 2022");
  }

  @Test
  void aDryRunRejectsWhatIsNotifiedAfterToday() throws IOException {
    Check check =
        Check.of(
            file(
                "person,type,date,notified\na,death,2021-03-01,2021-03-15\nb,death,2021-03-01,2021-04-15\n"),
            "SE",
            IN_MARCH_2021);
    assertThat(check.found().parts().get(0).firstRejections)
        .singleElement()
        .extracting(rejection -> rejection.origin().line())
        .isEqualTo(3L);
  }

  @Test
  void aMissingFileIsNamedInTheRefusal() {
    Path missing = directory.resolve("missing.csv");
    assertThatThrownBy(
            () -> new Ingest(DeliveryRequest.of(List.of(missing)), null, USUAL, IN_MARCH_2021))
        .isInstanceOfSatisfying(
            DeliveryRefusedException.class,
            refusal -> assertThat(refusal.file()).contains(missing));
  }

  @Test
  void theMarkerHoldsOnlyWhileTheBrokersFilesAreAsTheWriterLeftThem() throws IOException {
    RegisterLocation location = RegisterLocation.embedded(directory, Map.of());
    CurrentMarker marker = new CurrentMarker(location);
    Files.createDirectories(location.warehouse());
    Path broker = Files.createDirectories(directory.resolve("kafka"));
    Path ends =
        Files.writeString(
            broker.resolve("recovery-point-offset-checkpoint"),
            "0\n2\npopreg.journal 0 7\nother.journal 0 1\n");
    Files.writeString(broker.resolve("meta.properties"), "cluster.id=a\n");
    marker.write();
    Path stopped = Files.createFile(broker.resolve(".kafka_cleanshutdown"));
    assertThat(marker.holds()).as("written before a clean stop").isFalse();

    marker.write();
    Files.writeString(ends, "0\n2\nother.journal 0 9\npopreg.journal 0 7\n");
    assertThat(marker.holds()).as("another register has grown").isTrue();
    Files.delete(stopped);
    assertThat(marker.holds()).as("a broker runs or was killed").isFalse();
    Files.createFile(stopped);
    Files.writeString(ends, "0\n1\npopreg.journal 0 8\n");
    assertThat(marker.holds()).as("this register has grown").isFalse();
  }
}
