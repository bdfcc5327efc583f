package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 999, -999, 1000, -1000, 123_456, -123_456, 10_327_589, Long.MIN_VALUE})
  void countsHaveCommasBetweenThousands(long number) {
    assertThat(Words.count(number)).isEqualTo(String.format(Locale.ROOT, "%,d", number));
  }

  @Test
  void controlCharactersCannotReachTheTerminal() {
    assertThat(Words.printable("Åre\033[2J\233\177\n")).isEqualTo("Åre?[2J???");
  }
}
