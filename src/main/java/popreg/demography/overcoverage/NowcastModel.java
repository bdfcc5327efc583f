package popreg.demography.overcoverage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The regression that section 3.8 proposes. Each settled year is seen again as it looked with no
 * later year, and with one, and the regression learns which of its suspected ended as overcoverage.
 */
final class NowcastModel {
  /** The interval rests on forecasting one settled year from the others. */
  private static final int FEWEST_YEARS = 2;

  private static final int MAX_YEARS = 10;
  private static final int FEWEST_PERSONS = 50;
  private static final double UPPER_QUANTILE = 0.975;

  /** Next to none, so that the training years' own total is met. */
  private static final double INTERCEPT_PENALTY = 0.01;

  private static final double PENALTY = 1;

  /** A year as it looked with this many later ones. */
  private record View(int year, int laterYears) {}

  private final NavigableSet<Integer> studyYears;

  private final Map<View, TrainingSample> samples = new HashMap<>();

  NowcastModel(NavigableSet<Integer> studyYears) {
    this.studyYears = studyYears;
  }

  /** Takes a suspected person, with the verdict that all study years give. */
  void add(ActivityHistory history, int year, boolean overcoverage) {
    StudyYear.Status status = StudyYear.Status.of(year, studyYears);
    if (status == StudyYear.Status.SETTLED) {
      add(history, new View(year, 0), overcoverage);
      add(history, new View(year, 1), overcoverage);
    } else if (status == StudyYear.Status.PROVISIONAL) {
      add(history, present(year), overcoverage);
    }
  }

  private void add(ActivityHistory history, View view, boolean overcoverage) {
    sample(view)
        .add(
            Predictors.of(
                new SuspectedPerson(history.through(view.year() + view.laterYears()), view.year())),
            overcoverage);
  }

  private View present(int year) {
    return new View(year, studyYears.contains(year + 1) ? 1 : 0);
  }

  private TrainingSample sample(View view) {
    return samples.computeIfAbsent(view, unused -> new TrainingSample());
  }

  /** The latest settled years that are sound, as are the year before each and the two after. */
  List<Integer> trainingYears(IntPredicate sound) {
    return studyYears.descendingSet().stream()
        .filter(year -> IntStream.rangeClosed(year - 1, year + 2).allMatch(sound))
        .limit(MAX_YEARS)
        .toList();
  }

  /** Why these years are not enough to learn from, if they are not. */
  Optional<String> whyUnavailable(List<Integer> trainingYears) {
    if (trainingYears.size() < FEWEST_YEARS) {
      return Optional.of(
          "too few settled years. It learns from at least "
              + FEWEST_YEARS
              + ", which takes five study years in a row with the same kinds of facts.");
    }
    return training(trainingYears.stream(), 0).total().persons() < FEWEST_PERSONS
        ? Optional.of(
            "the settled years have fewer than "
                + FEWEST_PERSONS
                + " suspected persons to learn from.")
        : Optional.empty();
  }

  /** Forecasts a provisional year. {@link #whyUnavailable} must have found no obstacle. */
  Nowcast forecast(int year, List<Integer> trainingYears) {
    View view = present(year);
    LogisticRegression.Total total =
        fit(trainingYears.stream(), view.laterYears()).total(sample(view));
    double margin =
        new TDistribution(trainingYears.size()).inverseCumulativeProbability(UPPER_QUANTILE)
            * Math.sqrt(dispersion(trainingYears, view.laterYears()) * total.variance());
    return new Nowcast(
        Math.round(total.expected()),
        Math.max(0, (long) Math.floor(total.expected() - margin)),
        (long) Math.ceil(total.expected() + margin));
  }

  /**
   * Families leave together and years differ, so errors are larger than independent persons would
   * give. This is by how much, in variance, when each training year is forecast from the others.
   */
  private double dispersion(List<Integer> trainingYears, int laterYears) {
    double sum = 0;
    for (int year : trainingYears) {
      TrainingSample own = sample(new View(year, laterYears));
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

  private TrainingSample training(Stream<Integer> years, int laterYears) {
    return TrainingSample.of(years.map(year -> sample(new View(year, laterYears))));
  }
}
