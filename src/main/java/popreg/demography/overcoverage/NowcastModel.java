package popreg.demography.overcoverage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.stream.Stream;

/**
 * The regression that section 3.8 proposes. Each settled year is seen again as it looked with no
 * later year, and with one, and the regression learns which of its suspected ended as overcoverage.
 */
final class NowcastModel {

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

  /** Forecasts a provisional year from at least two settled ones. */
  Nowcast forecast(int year, List<Integer> trainingYears) {
    int laterYears = present(year).laterYears();
    return Nowcast.of(
        (forecast, from) -> {
          LogisticRegression.Total total =
              fit(from.stream(), laterYears).total(sample(new View(forecast, laterYears)));
          return new Nowcast.Forecast(total.expected(), total.variance());
        },
        year,
        trainingYears,
        settled -> sample(new View(settled, laterYears)).total().outcomes());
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
