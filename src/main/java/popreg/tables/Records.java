package popreg.tables;

import java.util.List;
import popreg.demography.counts.AnnualRegister;
import popreg.language.Notes;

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
    return couples ? List.of(Notes.of("couples")) : List.of();
  }
}
