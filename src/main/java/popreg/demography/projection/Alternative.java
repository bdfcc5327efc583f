package popreg.demography.projection;

import java.util.List;
import java.util.stream.Stream;
import popreg.register.Coded;

/**
 * One of the 27 combinations of a low, a main and a high assumption. All follow from the main ones.
 */
public record Alternative(Level mortality, Level fertility, Level migration) {
  public static final Alternative MAIN = new Alternative(Level.MAIN, Level.MAIN, Level.MAIN);

  public static final List<Alternative> ALL =
      Stream.of(Level.values())
          .flatMap(
              mortality ->
                  Stream.of(Level.values())
                      .flatMap(
                          fertility ->
                              Stream.of(Level.values())
                                  .map(
                                      migration ->
                                          new Alternative(mortality, fertility, migration))))
          .toList();

  /** About 0.2 children per woman. */
  private static final double FERTILITY_SPREAD = 0.12;

  private static final double IMMIGRATION_SPREAD = 0.25;
  private static final int YEARS_TO_FULL_SPREAD = 10;

  /** The level of one factor. Low mortality gives the larger population. */
  public enum Level implements Coded {
    LOW(-1),
    MAIN(0),
    HIGH(1);

    private final int direction;

    Level(int direction) {
      this.direction = direction;
    }
  }

  /** The codes of the levels of mortality, fertility and migration, in that order. */
  public List<String> codes() {
    return List.of(mortality.code(), fertility.code(), migration.code());
  }

  /** The yearly fall in a death risk under low mortality. */
  static double fastFall(int age) {
    return ReferenceRates.byAge(age, 0.035, 0.01);
  }

  /** The rates of the year that comes this many after the first. */
  Rates rates(List<Rates> main, int years) {
    Rates own = main.get(years);
    double spread = Math.min(1, (years + 1.0) / YEARS_TO_FULL_SPREAD);
    return new Rates(
        deathRisks(main.get(0).deathRisk(), own.deathRisk(), years),
        times(own.fertility(), 1 + fertility.direction * FERTILITY_SPREAD * spread),
        times(own.immigrants(), 1 + migration.direction * IMMIGRATION_SPREAD * spread),
        own.emigrationRate());
  }

  /**
   * High stays at the first year's risks, and low falls fast from them. Neither crosses the main.
   */
  private Cohorts deathRisks(Cohorts first, Cohorts own, int years) {
    return switch (mortality) {
      case MAIN -> own;
      case HIGH ->
          Cohorts.of(
              own.topAge(), (group, age) -> Math.max(own.at(group, age), first.at(group, age)));
      case LOW ->
          Cohorts.of(
              own.topAge(),
              (group, age) ->
                  Math.min(
                      own.at(group, age),
                      first.at(group, age) * StrictMath.exp(-fastFall(age) * years)));
    };
  }

  private static Cohorts times(Cohorts cohorts, double factor) {
    return Cohorts.of(cohorts.topAge(), (group, age) -> cohorts.at(group, age) * factor);
  }
}
