package popreg.demography.projection;

import popreg.register.Coded;

/**
 * A year's end and its flows. Each cohort's population is that of a year before, plus births and
 * immigrants, less deaths and emigrants.
 *
 * @param births by the child's sex, at age 0
 * @param emigrationCut whether some cohort had fewer survivors than should have emigrated
 */
public record ProjectedYear(
    int year,
    Cohorts population,
    Cohorts births,
    Cohorts deaths,
    Cohorts immigrants,
    Cohorts emigrants,
    boolean emigrationCut) {

  /** What a year has a figure for. */
  public enum Component implements Coded {
    POPULATION,
    BIRTHS,
    DEATHS,
    IMMIGRANTS,
    EMIGRANTS
  }

  public Cohorts of(Component component) {
    return switch (component) {
      case POPULATION -> population;
      case BIRTHS -> births;
      case DEATHS -> deaths;
      case IMMIGRANTS -> immigrants;
      case EMIGRANTS -> emigrants;
    };
  }
}
