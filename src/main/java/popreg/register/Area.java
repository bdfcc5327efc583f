package popreg.register;

import java.util.List;

/**
 * The municipalities that a register publishes.
 *
 * @param codes of municipalities, or in two digits of Swedish counties, in order; empty for all
 */
public record Area(List<String> codes) {
  public static final Area WHOLE = new Area(List.of());

  public boolean isWhole() {
    return codes.isEmpty();
  }

  public boolean contains(String municipality) {
    return isWhole()
        || codes.contains(municipality)
        || (municipality.length() == 4 && codes.contains(municipality.substring(0, 2)));
  }

  /** Whether the person is one of the area's residents. */
  public boolean holds(PersonState state) {
    return state.isResident() && contains(state.municipality());
  }

  /** Whether an event happens in the area, or is a move out of it. */
  public boolean sees(Step step) {
    return contains(step.after().municipality()) || holds(step.before());
  }
}
