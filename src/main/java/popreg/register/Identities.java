package popreg.register;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ids in one row. In a Swedish register, each identity number becomes twelve digits by the
 * row's own dates.
 */
final class Identities {
  /** Parents are taken to be 10 to 109 years older than their child. */
  private static final int PARENTS_OLDER_BY = 60;

  private static final int YOUNGEST_PARTNER = 15;

  private final FieldValues<Field> values;
  private final boolean swedish;
  private final LocalDate date;
  private final LocalDate spelledOn;
  private final String person;
  private final Optional<IdentityNumber> number;
  private final Optional<Integer> birthYear;

  Identities(
      FieldValues<Field> values,
      boolean swedish,
      LocalDate date,
      LocalDate notified,
      @Nullable LocalDate birthDate,
      Supplier<Optional<LocalDate>> unreadBirthDate) {
    this.values = values;
    this.swedish = swedish;
    this.date = date;
    spelledOn = date.isAfter(notified) ? date : notified;
    String text = FieldValues.needed(text(Field.PERSON), "person");
    number =
        !swedish
            ? Optional.empty()
            : birthDate == null
                ? IdentityNumber.of(text, date, spelledOn)
                    .map(
                        likely ->
                            likely.digits().equals(text)
                                ? likely
                                : unreadBirthDate
                                    .get()
                                    .flatMap(
                                        born ->
                                            IdentityNumber.near(text, born.getYear())
                                                .filter(
                                                    near ->
                                                        near.birthDate().equals(Optional.of(born))))
                                    .orElse(likely))
                : IdentityNumber.near(text, birthDate.getYear());
    person = number.map(IdentityNumber::digits).orElse(text);
    birthYear =
        birthDate == null
            ? number.map(IdentityNumber::birthYear)
            : Optional.of(birthDate.getYear());
  }

  static void checkWhole(String column, String id, boolean swedish) {
    if (IdentityNumber.hasExponent(id) || (swedish && IdentityNumber.isRounded(id))) {
      throw new BadValueException(
          column
              + " is a number that a spreadsheet has rounded, like 1.99E+11, and its digits are lost;"
              + " export it again with the column formatted as text");
    }
  }

  private @Nullable String text(Field field) {
    String text = values.text(field);
    if (text != null) {
      checkWhole(field.code(), text, swedish);
    }
    return text;
  }

  String person() {
    return person;
  }

  /** The person's, if the id is one. */
  Optional<IdentityNumber> number() {
    return number;
  }

  /** A parent, the partner, or the person's own earlier number. */
  @Nullable String other(Field field) {
    String text = text(field);
    if (text == null || !swedish) {
      return text;
    }
    Optional<IdentityNumber> read =
        field == Field.PARTNER || birthYear.isEmpty()
            ? IdentityNumber.of(
                text, field == Field.PREVIOUS ? date : date.minusYears(YOUNGEST_PARTNER), spelledOn)
            : IdentityNumber.near(
                text, birthYear.get() - (field == Field.PREVIOUS ? 0 : PARENTS_OLDER_BY));
    return read.map(IdentityNumber::digits).orElse(text);
  }
}
