package popreg.demography.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import popreg.language.Notes;

/** Makes the main assumptions from a population's own history. */
public final class MainAssumptions {
  /**
   * Nine decimals, which is what a file of assumptions holds: passing one back then changes
   * nothing.
   */
  private static final double PRECISION = 1e9;

  private MainAssumptions() {}

  public static Projection of(PopulationHistory history, int lastYear) {
    int years = Projection.yearsBetween(history.base().year(), lastYear);
    MortalityAssumptions mortality = new MortalityAssumptions(history);
    FertilityAssumptions fertility = new FertilityAssumptions(history);
    MigrationAssumptions migration = new MigrationAssumptions(history);
    List<Cohorts> births = fertility.rates(years);
    List<Rates> assumptions =
        IntStream.range(0, years)
            .mapToObj(
                later ->
                    new Rates(
                        rounded((group, age) -> mortality.risk(group.sex(), age, later + 1)),
                        rounded(births.get(later)::at),
                        rounded(migration.immigrants()::at),
                        rounded(migration.emigrationRates()::at)))
            .toList();
    List<String> notes =
        new ArrayList<>(List.of(mortality.note(), fertility.note(), migration.note()));
    if (history.years().isEmpty()) {
      notes.add(0, Notes.of("projection.no_history"));
    }
    return new Projection(history.base(), assumptions, notes);
  }

  private static Cohorts rounded(Cohorts.Formula formula) {
    return Cohorts.of(Cohorts.TOP_AGE, (group, age) -> rounded(formula.at(group, age)));
  }

  static double rounded(double rate) {
    return Math.rint(rate * PRECISION) / PRECISION;
  }
}
