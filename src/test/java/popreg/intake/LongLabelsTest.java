package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.intake.published.PopulationFile;
import popreg.intake.tabular.Mapping;
import popreg.intake.values.NumberParser;
import popreg.register.RefusedException;
import popreg.register.spelling.CountryNames;

/** Each of these texts would take many minutes if its time grew with the square of its length. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongLabelsTest {
  private static final int REPEATS = 1_000_000;

  @TempDir Path directory;

  private Path px(String title, String contents, String figure) throws IOException {
    return Files.writeString(
        directory.resolve("table.px"),
        """
        TITLE="Population 2023 %s";
        STUB="sex","age","observations";
        VALUES("sex")="F","M";
        VALUES("age")="0","1+";
        VALUES("observations")="Population %s";
        DATA=1 2 3 %s;
        """
            .formatted(title, contents, figure));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(1", "\u0301", "\u0301\u0323"})
  void aVeryLongTitleOrLabelIsReadQuickly(String piece) throws IOException {
    assertThat(new PopulationFile(px(piece.repeat(REPEATS), "", "4"), Mapping.NONE)).isNotNull();
    assertThat(new PopulationFile(px("", piece.repeat(REPEATS), "4"), Mapping.NONE)).isNotNull();
  }

  @Test
  void aVeryLongNameIsNoCountry() {
    assertThat(CountryNames.code("Finland" + " (1".repeat(REPEATS))).isEmpty();
  }

  @Test
  void aVeryLongFigureIsNoNumber() throws IOException {
    Path file = px("", "", "3".repeat(10 * REPEATS));

    assertThat(NumberParser.parse("9".repeat(400))).isEmpty();
    assertThatThrownBy(() -> new PopulationFile(file, Mapping.NONE))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("population is not a number");
  }
}
