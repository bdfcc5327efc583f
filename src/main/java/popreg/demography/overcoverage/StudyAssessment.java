package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import popreg.language.Notes;

/** Judges how far each study year can be trusted, and which years a nowcast may learn from. */
final class StudyAssessment {
  /** The interval rests on forecasting one settled year from the others. */
  private static final int FEWEST_TRAINING_YEARS = 2;

  private static final int MOST_TRAINING_YEARS = 10;
  private static final int FEWEST_SUSPECTED = 50;

  /**
   * A study year's counts, as they may be disclosed.
   *
   * @param withoutProperty the residents who can be in no family
   */
  record YearCounts(Study.Inputs inputs, long residents, long suspected, long withoutProperty) {
    private boolean isMostlySuspected() {
      return 2 * suspected > residents;
    }
  }

  private final NavigableMap<Integer, YearCounts> years = new TreeMap<>();
  private final BiFunction<Integer, List<Integer>, Nowcast> forecast;

  /** The function forecasts a provisional year from some settled ones. */
  StudyAssessment(List<YearCounts> counts, BiFunction<Integer, List<Integer>, Nowcast> forecast) {
    counts.forEach(year -> years.put(year.inputs.year(), year));
    this.forecast = forecast;
  }

  StudyYear describe(int year) {
    YearCounts own = requireNonNull(years.get(year));
    StudyYear.Status status = StudyYear.Status.of(year, years.navigableKeySet());
    List<String> notes = caveats(own);
    Nowcast nowcast = null;
    if (status == StudyYear.Status.PROVISIONAL) {
      List<Integer> training = trainingYears(own);
      Optional<String> obstacle =
          isSoundAndLike(own, year)
                  && (!years.containsKey(year + 1) || isSoundAndLike(own, year + 1))
              ? whyTooFew(training)
              : Optional.of(Notes.of("nowcast.uneven"));
      obstacle.ifPresent(notes::add);
      nowcast = obstacle.isEmpty() ? forecast.apply(year, training) : null;
    }
    return new StudyYear(year, status, years.lastKey(), nowcast, String.join(" ", notes));
  }

  /** The latest settled years that are sound, as are the year before each and the two after. */
  private List<Integer> trainingYears(YearCounts own) {
    return years.descendingKeySet().stream()
        .filter(
            year ->
                IntStream.rangeClosed(year - 1, year + 2)
                    .allMatch(near -> isSoundAndLike(own, near)))
        .limit(MOST_TRAINING_YEARS)
        .toList();
  }

  private Optional<String> whyTooFew(List<Integer> training) {
    if (training.size() < FEWEST_TRAINING_YEARS) {
      return Optional.of(Notes.of("nowcast.few_years", FEWEST_TRAINING_YEARS));
    }
    return training.stream().mapToLong(year -> requireNonNull(years.get(year)).suspected).sum()
            < FEWEST_SUSPECTED
        ? Optional.of(Notes.of("nowcast.few_persons", FEWEST_SUSPECTED))
        : Optional.empty();
  }

  /**
   * Whether another year is a study year with the same main facts, and those cover its residents.
   */
  private boolean isSoundAndLike(YearCounts own, int otherYear) {
    YearCounts other = years.get(otherYear);
    return other != null
        && !other.isMostlySuspected()
        && other.inputs.lackingFacts().equals(own.inputs.lackingFacts());
  }

  private List<String> caveats(YearCounts own) {
    int year = own.inputs.year();
    List<String> notes = new ArrayList<>();
    if (!own.inputs.lackingFacts().isEmpty()) {
      notes.add(Notes.of("overcoverage.no_column", String.join(", ", own.inputs.lackingFacts())));
    }
    if (own.isMostlySuspected()) {
      notes.add(Notes.of("overcoverage.no_trace"));
    }
    if (2 * own.withoutProperty > own.residents) {
      notes.add(Notes.of("overcoverage.no_property"));
    }
    for (int near : List.of(year - 1, year + 1, year + 2)) {
      if (near > years.firstKey() && near < years.lastKey() && !years.containsKey(near)) {
        notes.add(
            Notes.of(near > year ? "overcoverage.later_gap" : "overcoverage.earlier_gap", near));
      } else if (years.containsKey(near)
          && !isSoundAndLike(own, near)
          && !own.isMostlySuspected()) {
        notes.add(Notes.of("overcoverage.other_facts", near));
      }
    }
    if (own.inputs.foreignAmount()) {
      notes.add(Notes.of("overcoverage.currency", ModelSettings.amountName(year)));
    }
    return notes;
  }
}
