package popreg.tables;

import java.util.List;
import popreg.demography.counts.AnnualRegister;

/**
 * The persons, homes or events that a table counts.
 *
 * @param couples whether two persons who marry or divorce count as one
 */
public record Records(AnnualRegister register, boolean couples) {
  /** Whether they are known for every day. Families and households are formed once a year. */
  boolean areDaily() {
    return register == AnnualRegister.POPULATION || !register.isStock();
  }

  List<String> notes() {
    return couples
        ? List.of(
            "A couple counts under the woman, or else the older partner, or the one who is registered. Persons who name no partner count as one couple each: couple_type shows how many they are.")
        : List.of();
  }
}
