package popreg.demography.projection;

import java.util.Optional;

/** The young, aged 0-19, and the old, 65 or more, per 100 aged 20-64. */
public record DependencyRatios(double young, double old) {
  private static final int WORKING_AGE = 20;
  private static final int PENSION_AGE = 65;

  /** The ratios, or empty if no one is of working age or if the top age hides who is old. */
  public static Optional<DependencyRatios> of(Cohorts population) {
    double working = population.sum(WORKING_AGE, PENSION_AGE - 1);
    return working < 1 || population.topAge() < PENSION_AGE
        ? Optional.empty()
        : Optional.of(
            new DependencyRatios(
                100 * population.sum(0, WORKING_AGE - 1) / working,
                100 * population.sum(PENSION_AGE, population.topAge()) / working));
  }
}
