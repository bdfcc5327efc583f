package popreg.register;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What is known or notified about a person, the address aside. Null is "not given".
 *
 * @param birthCountry ISO 3166 alpha-2, or {@code unknown}
 * @param citizenship ISO 3166 alpha-2, {@code stateless} or {@code unknown}
 */
public record PersonalDetails(
    @Nullable LocalDate birthDate,
    @Nullable Sex sex,
    @Nullable String birthCountry,
    @Nullable String citizenship,
    @Nullable CivilStatus civilStatus,
    @Nullable String mother,
    @Nullable String father,
    @Nullable String partner,
    @Nullable Grounds grounds,
    @Nullable Boolean isProtected,
    @Nullable LocalDate immigrationDate) {

  public static final PersonalDetails NONE =
      new PersonalDetails(null, null, null, null, null, null, null, null, null, null, null);

  /** These facts, with each one that {@code news} gives in place of the old. */
  PersonalDetails updatedBy(PersonalDetails news) {
    return new PersonalDetails(
        latest(birthDate, news.birthDate),
        latest(sex, news.sex),
        latest(birthCountry, news.birthCountry),
        latest(citizenship, news.citizenship),
        latest(civilStatus, news.civilStatus),
        latest(mother, news.mother),
        latest(father, news.father),
        latest(partner, news.partner),
        latest(grounds, news.grounds),
        latest(isProtected, news.isProtected),
        latest(immigrationDate, news.immigrationDate));
  }

  /** These facts after a union began or ended, which replaces the partner even by no one. */
  PersonalDetails withUnion(@Nullable CivilStatus status, @Nullable String newPartner) {
    return new PersonalDetails(
        birthDate,
        sex,
        birthCountry,
        citizenship,
        status,
        mother,
        father,
        newPartner,
        grounds,
        isProtected,
        immigrationDate);
  }

  static <T> @Nullable T latest(@Nullable T old, @Nullable T news) {
    return news == null ? old : news;
  }
}
