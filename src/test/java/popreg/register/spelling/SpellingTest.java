package popreg.register.spelling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static final Spelling SWEDISH = new Spelling(true, Set.of());

  private static CellValue read(String column, String written) {
    return SWEDISH.read(column, written, () -> false);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0180 Stockholm     | 0180
      180 - Stockholm    | 0180
      Stockholm (0180)   | 0180
      STOCKHOLM          | 0180
      Stockholms stad    | 0180
      Falu kommun        | 2080
      Borås              | 1490
      Upplands-Väsby     | 0114
      Malmo              | 1280
      Gothenburg         | 1480
      Håbo               | 0305
      Habo               | 0643
      018001             | 0180
      18001              | 0180
      01 80              | 0180
      0180C1010          | 0180
      180.0              | 0180
      ="0180"            | 0180
      1917               | 1917
      1583 Borås         | 1583
      Okänd              | unknown
      """)
  void aMunicipalityHasOneCode(String written, String code) {
    assertThat(read("municipality", written)).isEqualTo(CellValue.of(code));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "9999, 9999",
    "0199 Ankeborg, 0199",
    "01, 01",
    "Ankeborg, Ankeborg",
    "0180 Malmö, 0180"
  })
  void aMunicipalityThatSwedenLacksIsDoubtful(String written, String kept) {
    assertThat(read("municipality", written).text()).isEqualTo(kept);
    assertThat(read("municipality", written).doubt()).contains(written);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      UK                                 | GB
      el                                 | GR
      SWE                                | SE
      U.S.A.                             | US
      SE Sverige                         | SE
      Bosnia and Herzegovina             | BA
      BOSNIEN-HERCEGOVINA                | BA
      Czech Republic                     | CZ
      Yugoslavia                         | YU
      f.d. Sovjetunionen                 | SU
      KOREA, SYD-                        | KR
      KOREA, NORD-                       | KP
      Korea, Republic of                 | KR
      FÖRENTA STATERNA                   | US
      ARABEMIRATEN, FÖRENADE             | AE
      KONGO, DEMOKRATISKA REPUBLIKEN     | CD
      Congo (Brazzaville)                | CG
      S:T KITTS OCH NEVIS                | KN
      Iran (Islamic Republic of)         | IR
      Tanzania, United Republic of       | TZ
      The Netherlands                    | NL
      Côte d’Ivoire                      | CI
      Türkiye                            | TR
      Guinea-Bissau                      | GW
      Guinea                             | GN
      Sydsudan                           | SS
      Dominikanska republiken            | DO
      Dominica                           | DM
      NAM                                | NA
      Okänt land                         | unknown
      """)
  void aCountryHasOneCode(String written, String code) {
    assertThat(read("birth_country", written)).isEqualTo(CellValue.of(code));
  }

  @Test
  void everyCountryIsFoundByItsOwnNames() {
    for (String code : Locale.getISOCountries()) {
      Locale country = new Locale("", code);
      assertThat(
              Stream.of(
                      country.getDisplayCountry(Locale.ENGLISH),
                      country.getDisplayCountry(new Locale("sv")),
                      country.getISO3Country())
                  .map(CountryNames::code))
          .as(code)
          .containsOnly(Optional.of(code));
    }
  }

  @Test
  void severalCitizenshipsMayBeNamed() {
    assertThat(read("citizenship", "Bosnien och Hercegovina, Sverige").text()).isEqualTo("BA;SE");
    assertThat(read("citizenship", "UK/FIN").text()).isEqualTo("GB;FI");
  }

  @Test
  void twoLettersThatAreNoCountryAreDoubtful() {
    assertThat(read("country", "xq").text()).isEqualTo("XQ");
    assertThat(read("country", "xq").doubt()).contains("no country's code");
    assertThat(read("country", "SU")).isEqualTo(CellValue.of("SU"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NA",
        "N/A",
        "#N/A",
        "NaN",
        "nan",
        "NULL",
        "None",
        "\\N",
        ".",
        "..",
        "-",
        "–",
        "<NA>",
        "#SAKNAS!",
        "okänd",
        "Ej känd",
        ".d",
        "-99",
        "000000000000",
        "\u200B"
      })
  void aWordForNothingIsNoOnesMother(String written) {
    assertThat(read("mother", written)).isEqualTo(CellValue.MISSING);
  }

  @Test
  void missingIsWhereAnUntraceablePersonWent() {
    assertThat(read("country", "Missing").text()).isEqualTo("missing");
    assertThat(read("birth_country", "Missing")).isEqualTo(CellValue.MISSING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A\u030Asa-1 b",
        "Å\u200Bsa-1 b",
        "Åsa\u20111\u00A0b",
        "\u200EÅsa-１  b",
        "Å\u00ADsa-1 b"
      })
  void textsThatLookTheSameAreTheSame(String written) {
    assertThat(read("person", written)).isEqualTo(CellValue.of("Åsa-1 b"));
  }

  @Test
  void anIdThatBecameADecimalNumberIsTheSameId() {
    assertThat(read("corrects", "17.0").text()).isEqualTo("17");
    assertThat(read("dwelling", "1\u00A0001").text()).isEqualTo("1001");
    assertThat(read("person", "1e+05").text()).isEqualTo("100000");
    assertThat(read("property", "0").doubt()).contains("no value");
    assertThat(read("dwelling", "1.001E+3").doubt()).contains("a spreadsheet");
  }

  @Test
  void anotherCountryKeepsItsMunicipalities() {
    assertThat(Spelling.PLAIN.text("municipality", "Stockholm")).isEqualTo("Stockholm");
    assertThat(Spelling.PLAIN.read("municipality", "4601 Bergen", () -> false).doubt())
        .contains("a code and a name");
  }

  @Test
  void anIdentityNumberInTheWrongColumnIsNotQuoted() {
    assertThat(read("municipality", "19800102-2386").doubt()).startsWith("'########-####'");
  }
}
