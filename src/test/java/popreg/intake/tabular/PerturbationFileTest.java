package popreg.intake.tabular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.demography.disclosure.Disclosure;
import popreg.register.PerturbationTable;
import popreg.register.RefusedException;

class PerturbationFileTest {
  /** Never publishes a 1. The noises of 2 are not in rising order, as the format allows. */
  private static final String TABLE =
      """
      i;j;p;v;p_int_ub
      0;0;1;0;1
      1;0;0.5;-1;0.5
      1;2;0.5;1;1
      2;4;0.125;2;0.125
      2;0;0.125;-2;0.25
      2;2;0.75;0;1
      """;

  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private PerturbationTable read(String text) throws IOException {
    return PerturbationFile.read(
        Files.writeString(directory.resolve("ptable.txt"), text), notes::add);
  }

  @ParameterizedTest(name = "{0} with the key {1}")
  @CsvSource({
    "0, 0.9, 0",
    "1, 0, -1",
    "1, 0.4999999, -1",
    "1, 0.5, 1",
    "2, 0.1, 2",
    "2, 0.125, -2",
    "2, 0.25, 0",
    "5000, 0.2, -2",
    "5000, 0.9999999999, 0"
  })
  void theFirstRowWhoseBoundExceedsTheKeyApplies(long count, double key, int noise)
      throws IOException {
    assertThat(read(TABLE).noise(count, (int) (long) (key * 0x1p32))).isEqualTo(noise);
  }

  @Test
  void aTableThatSeldomChangesACountDrawsAWarning() throws IOException {
    assertThat(Disclosure.protectedBy(read(TABLE)).notice()).contains("by up to 2,");
    assertThat(notes).singleElement().asString().contains("protects weakly: with i = 2,");
  }

  static Stream<String> otherForms() {
    List<String> lines = TABLE.lines().toList();
    return Stream.of(
        TABLE.replace(';', ','),
        "\uFEFF" + TABLE.replace('.', ',').replace("\n", "\r\n"),
        TABLE.replace(";", "; ").replace("0.125", "1.25e-01"),
        TABLE.replace(';', '\t').replace("0.5", "50%").toUpperCase(Locale.ROOT),
        "Our table, of 2026\n\n" + TABLE.replace("0;0;1;0;1\n", ""),
        "\"\",\"i\",\"j\",\"p\",\"v\",\"p_int_ub\",\"type\"\n"
            + lines.stream()
                .skip(1)
                .sorted(Comparator.reverseOrder())
                .map(line -> "\"7\"," + line.replace(';', ',') + ",\"all\"\n")
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @MethodSource("otherForms")
  void eachWayOfSavingItGivesTheSameTable(String saved) throws IOException {
    assertThat(read(saved)).isEqualTo(read(TABLE));
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1;2;0.5;1;1   | 1;3;0.5;2;1    | line 3: the table is biased: the mean noise of i = 1 is 0.5
          0;0;1;0;1     | 0;1;1;1;1      | line 2: the table is biased
          2;2;0.75;0;1  | 2;2;0.74;0;1   | line 5: the probabilities of i = 2 sum to 0.99
          2;2;0.75;0;1  | ''             | line 5: the probabilities of i = 2 sum to 0.25
          0.5;-1;0.5    | 0.5;-1;0.6     | line 3: p_int_ub is not the sum of p
          1;0;0.5;-1    | 1;-1;0.5;-2    | line 3: i or i + v is below zero
          1;2;0.5;1;1   | 1;3;0.5;1;1    | line 4: j is not i + v
          1;2;0.5;1;1   | 1;0;0.5;-1;1   | line 4: an earlier row has the same i and v
          1;2;0.5;1;1   | 1;1.5;0.5;0.5;1 | line 4: v is no whole number
          0.75          | 75             | line 7: p is no probability
          0.75          | most           | line 7: p 'most' is not a number
          0;0;1;0;1     | 4;4;1;0;1      | it has no row with i = 3
          p_int_ub      | bound          | this is no perturbation table
          """)
  void aFaultyTableIsRefused(String sound, String faulty, String message) {
    assertThatThrownBy(() -> read(TABLE.replace(sound, faulty)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("ptable.txt")
        .hasMessageContaining(message);
  }
}
