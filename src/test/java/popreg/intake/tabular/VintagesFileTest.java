package popreg.intake.tabular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.PeriodLength;
import popreg.register.RefusedException;

class VintagesFileTest {
  @TempDir Path directory;

  private VintagesFile read(String text) throws IOException {
    return new VintagesFile(
        Files.writeString(directory.resolve("vintages.csv"), text.replace('|', '\n')),
        Mapping.NONE,
        note -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "period,known_on,count|2020-W52,2021-01-18,1200|2020-W53,2021-01-18,7|2021-W01,2021-01-18,0 > 2020-W53",
        "Period;Known on;Count|2020W52;18/01/2021;1 200|2020W53;18/01/2021;7|2021W1;18/01/2021;0|;18/01/2021;9 > 2020-W53",
        "period,known_on,count|2020-12-27,2021-01-18,1200|2021-01-03,2021-01-18,7|2021-01-10,2021-01-18,0 > 2021-01-03"
      })
  void weeksAreReadHoweverTheyAreWritten(String text, String label) throws IOException {
    VintagesFile file = read(text);

    assertThat(file.counts().length()).isEqualTo(PeriodLength.WEEK);
    assertThat(file.counts().counts()).hasSize(3);
    assertThat(file.counts().counts().get(LocalDate.parse("2020-12-21")))
        .containsExactly(Map.entry(LocalDate.parse("2021-01-18"), 1200L));
    assertThat(file.labels().apply(LocalDate.parse("2020-12-28"))).isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "2021-W53,2022-01-18,1 > line 2 > period",
        "2021-W01,2021-01-18,-1 > line 2 > count",
        "2021-W01,soon,1 > line 2 > known_on",
        "2021-W01,2021-01-18,1|2021-01-11,2021-01-18,1 > line 3 > write all periods alike",
        "2021-W01,2021-01-18,1|2021-W01,2021-01-18,2 > line 3 > one series at a time"
      })
  void badRowIsRefusedWithItsLine(String rows, String line, String cause) {
    assertThatThrownBy(() -> read("period,known_on,count|" + rows))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("vintages.csv", line, cause);
  }
}
