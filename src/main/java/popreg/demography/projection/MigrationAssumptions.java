package popreg.demography.projection;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import popreg.language.Notes;

/** Immigration at its recent numbers, and emigration at its recent rates. */
final class MigrationAssumptions {
  static final int YEARS = 5;
  private static final int IMMIGRANTS_FOR_OWN_AGES = 2000;

  /** Few immigrants are spread over the ages this near. */
  private static final int REACH = 2;

  private final List<ObservedYear> recent;
  private final Cohorts immigrants = new Cohorts(Cohorts.TOP_AGE);
  private final Cohorts emigrationRates = new Cohorts(Cohorts.TOP_AGE);
  private boolean smoothed;

  MigrationAssumptions(PopulationHistory history) {
    recent = history.last(YEARS);
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      addImmigrants(group);
      addEmigration(group);
    }
  }

  private IntToDoubleFunction byAge(Function<ObservedYear, Cohorts> term, Cohorts.Group group) {
    return age -> PopulationHistory.sum(recent, year -> term.apply(year).at(group, age));
  }

  private static double total(IntToDoubleFunction byAge) {
    return IntStream.rangeClosed(0, Cohorts.TOP_AGE).mapToDouble(byAge).sum();
  }

  private void addImmigrants(Cohorts.Group group) {
    IntToDoubleFunction arrived = byAge(ObservedYear::immigrants, group);
    double all = total(arrived);
    int reach = all < IMMIGRANTS_FOR_OWN_AGES ? REACH : 0;
    smoothed |= all > 0 && reach > 0;
    for (int age = 0; age <= Cohorts.TOP_AGE && all > 0; age++) {
      int first = Math.max(0, age - reach);
      int last = Math.min(Cohorts.TOP_AGE, age + reach);
      double each = arrived.applyAsDouble(age) / recent.size() / (last - first + 1);
      IntStream.rangeClosed(first, last).forEach(near -> immigrants.add(group, near, each));
    }
  }

  private void addEmigration(Cohorts.Group group) {
    IntToDoubleFunction left = byAge(ObservedYear::emigrants, group);
    IntToDoubleFunction exposed = byAge(ObservedYear::starting, group);
    if (total(left) > 0 && total(exposed) > 0) {
      double crude = total(left) / total(exposed);
      double[] rates = new RateSmoother(0, Cohorts.TOP_AGE, left, exposed, age -> crude).rates();
      IntStream.range(0, rates.length)
          .forEach(age -> emigrationRates.add(group, age, Math.min(1, rates[age])));
      smoothed |= total(left) < IMMIGRANTS_FOR_OWN_AGES;
    }
  }

  Cohorts immigrants() {
    return immigrants;
  }

  Cohorts emigrationRates() {
    return emigrationRates;
  }

  String note() {
    if (recent.isEmpty()) {
      return Notes.of("projection.no_migration");
    }

    return Notes.join(
        Notes.of("projection.migration", PopulationHistory.period(recent)),
        smoothed ? Notes.of("projection.few_migrants") : "");
  }
}
