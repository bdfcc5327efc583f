package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.register.Draft.birth;
import static popreg.register.Draft.death;
import static popreg.register.Draft.immigration;
import static popreg.register.Draft.resident;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotificationReaderTest {

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      person=                                 | person is missing
      type=                                   | type is missing
      type=adoption                           | type 'adoption' is not one of birth, resident
      date=                                   | date is missing
      date=2021-02-29                         | date '2021-02-29' is not a date
      date=01/02/2021                         | write it as YYYY-MM-DD
      birth_date=0001-01-01                   | is not in 1500 or later
      sex=                                    | sex is missing
      sex=X                                   | sex 'X' is not one of F, M
      birth_date=                             | birth_date is missing
      type=birth sex=                         | sex is missing
      type=annulment                          | corrects is missing
      type=annulment corrects=a date=         | notified is missing
      type=marriage civil_status=divorced     | is not one of married, registered_partner
      citizenship=Sweden                      | is not a two-letter country code
      protected=maybe                         | is not yes or no
      notified=2025-07-01                     | is after today
      date=2025-07-01                         | is after today
      date=2022-03-02 notified=2021-03-01     | more than a year after
      birth_date=2021-01-01                   | is before birth_date
      type=update birth_date=2021-01-01       | is before birth_date
      type=death birth_date=2021-01-01        | is before birth_date
      """)
  void rejects(String fields, String reason) {
    assertThatThrownBy(() -> resident("anna", "2020-12-31").with(fields).read())
        .isInstanceOf(BadValueException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      notified=2025-06-30                 | NOTIFIED     | 2025-06-30
      date=2022-03-01 notified=2021-03-01 | DATE         | 2022-03-01
      notified=                           | NOTIFIED     | 2020-12-31
      birth_date=1765-06-28               | BIRTH_DATE   | 1765-06-28
      municipality=                       | MUNICIPALITY | unknown
      address_type=                       | ADDRESS_TYPE | ordinary
      citizenship=fi;se                   | CITIZENSHIP  | SE
      citizenship=FI,NO                   | CITIZENSHIP  | FI
      citizenship=Stateless               | CITIZENSHIP  | stateless
      type=marriage                       | CIVIL_STATUS | married
      type=emigration country=missing     | COUNTRY      | missing
      type=update municipality=           | MUNICIPALITY | ''
      type=death sex=nonsense             | SEX          | ''
      """)
  void normalises(String fields, Field field, String text) {
    assertThat(field.textIn(resident("anna", "2020-12-31").with(fields).read())).isEqualTo(text);
  }

  @Test
  void aBirthsDateIsTheBirthDateAndAnImmigrationsTheImmigrationDate() {
    assertThat(
            birth("eva", "2020-03-01").with("birth_date=2020-02-27").read().personal().birthDate())
        .isEqualTo("2020-03-01");
    assertThat(
            immigration("eva", "2020-03-01")
                .with("immigration_date=1999-01-01")
                .read()
                .personal()
                .immigrationDate())
        .isEqualTo("2020-03-01");
  }

  @Test
  void aReasonNeverQuotesWhatCouldBeAnIdentityNumber() {
    assertThatThrownBy(() -> resident("anna", "2020-12-31").with("sex=X0000000").read())
        .hasMessage("sex is not one of F, M");
  }

  @Test
  void theIdOfARowWithoutOneNeverChanges() {
    // printf 'type=death\ndate=2021-03-04\nnotified=2021-03-04\n' | sha256sum
    assertThat(death("anna", "2021-03-04").read().id()).isEqualTo("59a5d2f60dd1a28776633a31");
    assertThat(resident("anna", "2020-12-31").read().id()).isEqualTo("c6aec8fcb83aba7393460b11");
  }

  @Test
  void thatIdFollowsOnlyTheContentThatTheTypeReads() {
    Notification plain = death("anna", "2021-03-04").read();

    assertThat(
            death("anna", "2021-03-04")
                .with("type=DEATH notified=2021-03-04 municipality=0180")
                .read())
        .isEqualTo(plain);
    assertThat(death("anna", "2021-03-04").notified("2021-03-05").read().id())
        .isNotEqualTo(plain.id());
  }
}
