package popreg.demography.household;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Sex;

/**
 * A resident of a property at year-end. Relatives are named by their present identity numbers.
 *
 * @param recordKey the person's key for disclosure control
 */
public record Occupant(
    String id,
    int recordKey,
    LocalDate birthDate,
    Sex sex,
    @Nullable String mother,
    @Nullable String father,
    @Nullable String partner,
    @Nullable String dwelling) {

  static final Comparator<Occupant> OLDEST_FIRST =
      Comparator.comparing(Occupant::birthDate).thenComparing(Occupant::id);

  static Occupant oldest(List<Occupant> occupants) {
    return Collections.min(occupants, OLDEST_FIRST);
  }

  int ageAtEndOf(int year) {
    return year - birthDate.getYear();
  }

  /** A row that names its own person as a parent names no one. */
  boolean isChildOf(Occupant other) {
    return !id.equals(other.id) && (other.id.equals(mother) || other.id.equals(father));
  }

  /** Half-siblings count, and the shared parent need not be in the register. */
  boolean isSiblingOf(Occupant other) {
    return (mother != null && mother.equals(other.mother))
        || (father != null && father.equals(other.father));
  }
}
