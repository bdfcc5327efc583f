package popreg.demography.municipal;

import popreg.register.Coded;

/** What changes a municipality's population. Moves are those between municipalities. */
public enum Flow implements Coded {
  BIRTHS("fertility"),
  DEATHS("death_risk"),
  IMMIGRANTS("immigrants"),
  EMIGRANTS("emigration_rate"),
  MOVES_IN("moves_in"),
  MOVES_OUT("move_out_rate");

  private final String assumption;

  Flow(String assumption) {
    this.assumption = assumption;
  }

  /** The name of the assumption from which the flow follows. */
  public String assumption() {
    return assumption;
  }

  /** Whether that is a rate per person. Otherwise it is a number of persons. */
  public boolean hasRate() {
    return this != IMMIGRANTS && this != MOVES_IN;
  }
}
