package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every number here is one of the Tax Agency's test numbers, or a spoiled one. */
class IdentityNumberTest {
  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource(
      textBlock =
          """
      198001022386,   2022-05-01, 198001022386
      19800102-2386,  2022-05-01, 198001022386
      800102-2386,    2022-05-01, 198001022386
      8001022386,     2022-05-01, 198001022386
      198001022386.0, 2022-05-01, 198001022386
      198.001.022.386,2022-05-01, 198001022386
      100101+9809,    2022-05-01, 191001019809
      100101+9809,    2009-12-31, 191001019809
      100101-9809,    1999-05-01, 191001019809
      900101-9802,    1950-05-01, 189001019802
      220101-2396,    2022-01-01, 202201012396
      000229-2381,    2022-05-01, 200002292381
      140168+2396,    2022-05-01, 191401682396
      150072+2390,    2022-05-01, 191500722390
      800102-2387,    2022-05-01, 800102-2387
      A-17,           2022-05-01, A-17
      0042,           2022-05-01, 0042
      """)
  void theCenturyComesFromTheRow(String spelled, String date, String key) {
    assertThat(Draft.death(spelled, date).read().person()).isEqualTo(key);
  }

  @Test
  void aBirthDateOutweighsAMissingPlusSign() {
    assertThat(
            Draft.death("1001019809", "2021-12-31").with("birth_date=1910-01-01").read().person())
        .isEqualTo("191001019809");
    assertThat(
            Draft.resident("1001019809", "2021-12-31")
                .with("birth_date=1910-01-01")
                .read()
                .person())
        .isEqualTo("191001019809");
  }

  @Test
  void aNumberSuppliesSexAndBirthDateAndItsSpellingChangesNothing() {
    Notification shortly =
        Draft.notice("resident", "800229-2392", "2021-12-31").with("mother=550114-2284").read();

    assertThat(shortly.personal())
        .extracting(PersonalDetails::sex, PersonalDetails::birthDate, PersonalDetails::mother)
        .containsExactly(Sex.M, LocalDate.parse("1980-02-29"), "195501142284");
    assertThat(shortly)
        .isEqualTo(
            Draft.notice("resident", "198002292392", "2021-12-31")
                .with("mother=195501142284")
                .read());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1.99E+11     | spreadsheet
      1,98001E+11  | spreadsheet
      198001000000 | spreadsheet
      800102-2387  | check digit
      """)
  void aRuinedNumberIsRejectedByName(String person, String why) {
    assertThatThrownBy(() -> Draft.notice("resident", person, "2021-12-31").read())
        .isInstanceOf(BadValueException.class)
        .hasMessageContaining(why)
        .hasMessageNotContaining("800102");
  }
}
