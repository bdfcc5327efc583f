package popreg.demography.household;

import java.util.List;

/**
 * Everyone in one dwelling, or those of a family who have no dwelling.
 *
 * @param imputed whether it is the latter
 */
public record Household(List<Occupant> members, Composition type, boolean imputed) {

  /** The oldest member's identity number. */
  public String id() {
    return Occupant.oldest(members).id();
  }
}
