package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import popreg.register.spelling.Spelling;

/** A register from format 1 must not be split by today's reading. */
class StoredSpellingsTest {
  private static Spelling after(Stream<Draft> stored) {
    Control control =
        Control.of(new Settings("id", new ReleaseCalendar(YearMonth.of(2021, 12), 1), "SE", 1));
    StoredSpellings spellings = new StoredSpellings(control);
    stored.map(Draft::read).forEach(spellings::add);
    return control.with(spellings.intake()).reader(Draft.TODAY).spelling();
  }

  @Test
  void whatIsStoredStaysAndAllElseIsNormalised() {
    Spelling spelling =
        after(Stream.of(Draft.move("A\u030Asa", "2022-01-01", "Solna").with("property=NA")));

    assertThat(spelling.text("mother", "A\u030Asa")).isEqualTo("A\u030Asa");
    assertThat(spelling.text("municipality", "Solna")).isEqualTo("Solna");
    assertThat(spelling.text("person", "A\u030Ake")).isEqualTo("Åke");
    assertThat(spelling.text("municipality", "Lund")).isEqualTo("1281");
    assertThat(spelling.text("property", "NA")).isEmpty();
  }

  @Test
  void aMunicipalityThatIsStoredUnderItsCodeTooGetsThat() {
    Spelling spelling =
        after(
            Stream.of(
                Draft.move("a", "2022-01-01", "Solna"), Draft.move("b", "2022-01-01", "0184")));

    assertThat(spelling.text("municipality", "Solna")).isEqualTo("0184");
  }

  @Test
  void aColumnThatIsWrittenSoThroughoutStaysWhole() {
    Spelling spelling =
        after(IntStream.range(0, 300).mapToObj(id -> Draft.death(id + ".0", "2022-01-01")));

    assertThat(spelling.kept()).containsExactly("person");
    assertThat(spelling.text("person", "299.0")).isEqualTo("299.0");
  }
}
