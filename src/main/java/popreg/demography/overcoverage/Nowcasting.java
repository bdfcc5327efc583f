package popreg.demography.overcoverage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The regression that section 3.8 proposes. Each settled year is seen again as it looked with no
 * later year, and with one, and the regression learns which of its suspected ended as overcoverage.
 */
final class Nowcasting {
  /** The interval rests on forecasting one settled year from the others. */
  private static final int FEWEST_YEARS = 2;

  private static final int MOST_YEARS = 10;
  private static final int FEWEST_PERSONS = 50;
  private static final double UPPER_QUANTILE = 0.975;

  /** Next to none, so that the training years' own total is met. */
  private static final double INTERCEPT_PENALTY = 0.01;

  private static final double PENALTY = 1;

  /** A year as it looked with this many later ones. */
  private record View(int year, int laterYears) {}

  private final NavigableSet<Integer> studyYears;

  /** The latest settled years that have both of their next two years. */
  private final List<Integer> trainingYears;

  private final Map<View, Sample> samples = new HashMap<>();

  Nowcasting(NavigableSet<Integer> studyYears) {
    this.studyYears = studyYears;
    trainingYears =
        studyYears.descendingSet().stream()
            .filter(
                year ->
                    StudyYear.Status.of(year, studyYears) == StudyYear.Status.SETTLED
                        && studyYears.containsAll(List.of(year + 1, year + 2)))
            .limit(MOST_YEARS)
            .toList();
  }

  /** Takes a suspected person, with the verdict that all study years give. */
  void add(Trail trail, int year, boolean overcoverage) {
    if (trainingYears.contains(year)) {
      add(trail, new View(year, 0), overcoverage);
      add(trail, new View(year, 1), overcoverage);
    } else if (StudyYear.Status.of(year, studyYears) == StudyYear.Status.PROVISIONAL) {
      add(trail, present(year), overcoverage);
    }
  }

  private void add(Trail trail, View view, boolean overcoverage) {
    sample(view)
        .add(
            Predictors.of(new Suspect(trail.through(view.year() + view.laterYears()), view.year())),
            overcoverage);
  }

  private View present(int year) {
    return new View(year, studyYears.contains(year + 1) ? 1 : 0);
  }

  private Sample sample(View view) {
    return samples.computeIfAbsent(view, unused -> new Sample());
  }

  /** Why there can be no nowcast, if there cannot. */
  Optional<String> obstacle() {
    if (trainingYears.size() < FEWEST_YEARS) {
      return Optional.of(
          "No nowcast: too few settled years. It learns from at least "
              + FEWEST_YEARS
              + ", which takes five study years in a row.");
    }
    return training(trainingYears.stream(), 0).total().persons() < FEWEST_PERSONS
        ? Optional.of(
            "No nowcast: the settled years have fewer than "
                + FEWEST_PERSONS
                + " suspected persons to learn from.")
        : Optional.empty();
  }

  /** Of a provisional year, if there is no obstacle. */
  Nowcast forecast(int year) {
    View view = present(year);
    LogisticRegression.Total total =
        fit(trainingYears.stream(), view.laterYears()).total(sample(view));
    double margin =
        new TDistribution(trainingYears.size()).inverseCumulativeProbability(UPPER_QUANTILE)
            * Math.sqrt(dispersion(view.laterYears()) * total.variance());
    return new Nowcast(
        Math.round(total.expected()),
        Math.max(0, (long) Math.floor(total.expected() - margin)),
        (long) Math.ceil(total.expected() + margin));
  }

  /**
   * Families leave together and years differ, so errors are larger than independent persons would
   * give. This is by how much, in variance, when each training year is forecast from the others.
   */
  private double dispersion(int laterYears) {
    double sum = 0;
    for (int year : trainingYears) {
      Sample own = sample(new View(year, laterYears));
      LogisticRegression.Total total =
          fit(trainingYears.stream().filter(other -> other != year), laterYears).total(own);
      double error = own.total().outcomes() - total.expected();
      sum += error * error / Math.max(1, total.variance());
    }
    return Math.max(1, sum / trainingYears.size());
  }

  private LogisticRegression fit(Stream<Integer> years, int laterYears) {
    double[] penalties = new double[Predictors.COUNT];
    Arrays.setAll(
        penalties, predictor -> predictor < Predictors.INTERCEPTS ? INTERCEPT_PENALTY : PENALTY);
    return new LogisticRegression(training(years, laterYears), penalties);
  }

  private Sample training(Stream<Integer> years, int laterYears) {
    return Sample.of(years.map(year -> sample(new View(year, laterYears))));
  }
}
