package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import popreg.register.supplement.Fact;

/** Takes a population through the model, one person at a time. It keeps no person. */
public final class OvercoverageModel {
  /** The facts without which many who are here would look inactive. */
  private static final List<Fact> MAIN_FACTS =
      List.of(Fact.INCOME, Fact.EMPLOYED, Fact.STUDYING, Fact.JOB_SEEKER);

  /**
   * What a whole year offers the model.
   *
   * @param delivered the facts that any file has had a column for
   * @param withoutProperty the residents who can be in no family
   */
  public record WholeYear(int year, Set<Fact> delivered, long residents, long withoutProperty) {
    /**
     * Education and tenure are no traces: with those alone, nearly everyone would seem to have
     * left.
     */
    boolean hasFacts() {
      return delivered.stream().anyMatch(fact -> fact != Fact.EDUCATION && fact != Fact.TENURE);
    }

    List<String> lacking() {
      return MAIN_FACTS.stream().filter(fact -> !delivered.contains(fact)).map(Fact::code).toList();
    }
  }

  private final List<WholeYear> wholeYears;
  private final ModelSettings settings;
  private final String country;
  private final Study.Missing missing;
  private final NavigableSet<Integer> studyYears = new TreeSet<>();
  private final Map<Integer, Long> suspected = new HashMap<>();
  private final NowcastModel nowcastModel;

  /** The years are in order, and the country is the register's. */
  public OvercoverageModel(List<WholeYear> wholeYears, ModelSettings settings, String country) {
    this.wholeYears = wholeYears;
    this.settings = settings;
    this.country = country;
    missing =
        new Study.Missing(
            wholeYears.stream().filter(year -> !year.hasFacts()).map(WholeYear::year).toList(),
            wholeYears.stream()
                .map(WholeYear::year)
                .filter(year -> !settings.priceBaseAmounts().containsKey(year))
                .toList());
    wholeYears.forEach(year -> studyYears.add(year.year()));
    missing.facts().forEach(studyYears::remove);
    missing.priceBaseAmount().forEach(studyYears::remove);
    nowcastModel = new NowcastModel(studyYears);
  }

  /** The study years, in order. */
  public List<Integer> studyYears() {
    return List.copyOf(studyYears);
  }

  /** Takes a person's traces by year, and gives the years in which the person is marked. */
  public List<MarkedResident> assess(Map<Integer, PersonYear> traces) {
    ActivityHistory history = new ActivityHistory(studyYears, traces, settings);
    List<MarkedResident> markings = new ArrayList<>();
    for (int year : studyYears) {
      Verdict verdict = null;
      if (history.isInactive(year)) {
        verdict = new SuspectedPerson(history, year).verdict();
        suspected.merge(year, 1L, Long::sum);
        nowcastModel.add(history, year, verdict.isOvercoverage());
      }
      boolean original = history.isOriginal(year);
      boolean adjusted = history.isAdjusted(year);
      if (original || adjusted || verdict != null) {
        markings.add(
            new MarkedResident(
                year,
                requireNonNull(history.in(year).home()).number(),
                original,
                adjusted,
                verdict));
      }
    }
    return markings;
  }

  /** Once everyone who may be marked has been assessed. */
  public Study finish() {
    return new Study(
        wholeYears.stream()
            .filter(year -> studyYears.contains(year.year()))
            .map(this::describe)
            .toList(),
        missing);
  }

  private StudyYear describe(WholeYear whole) {
    int year = whole.year();
    StudyYear.Status status = StudyYear.Status.of(year, studyYears);
    List<String> notes = caveats(whole);
    Nowcast nowcast = null;
    if (status == StudyYear.Status.PROVISIONAL) {
      List<Integer> training = nowcastModel.trainingYears(other -> isSoundAndLike(whole, other));
      Optional<String> whyUnavailable =
          isSoundAndLike(whole, year)
                  && (!studyYears.contains(year + 1) || isSoundAndLike(whole, year + 1))
              ? nowcastModel.whyUnavailable(training)
              : Optional.of("the facts are too uneven.");
      whyUnavailable.ifPresent(reason -> notes.add(StudyYear.NO_NOWCAST + reason));
      nowcast = whyUnavailable.isEmpty() ? nowcastModel.forecast(year, training) : null;
    }
    return new StudyYear(year, status, studyYears.last(), nowcast, String.join(" ", notes));
  }

  private boolean isMostlySuspected(WholeYear whole) {
    return 2 * suspected.getOrDefault(whole.year(), 0L) > whole.residents();
  }

  /**
   * Whether another year is a study year with the same main facts, and those cover its residents.
   */
  private boolean isSoundAndLike(WholeYear whole, int otherYear) {
    return studyYears.contains(otherYear)
        && wholeYears.stream()
            .anyMatch(
                other ->
                    other.year() == otherYear
                        && !isMostlySuspected(other)
                        && other.lacking().equals(whole.lacking()));
  }

  private List<String> caveats(WholeYear whole) {
    int year = whole.year();
    List<String> notes = new ArrayList<>();
    List<String> lacking = whole.lacking();
    if (!lacking.isEmpty()) {
      notes.add(
          "Too high: no file of facts for the year has a column for "
              + String.join(", ", lacking)
              + ".");
    }
    if (isMostlySuspected(whole)) {
      notes.add(
          "Unreliable: most residents left no trace. Check that the facts cover everyone, under the same identity numbers.");
    }
    if (2 * whole.withoutProperty() > whole.residents()) {
      notes.add(
          "Too high: most residents have no property, and so no family whose income could count for them.");
    }
    for (int near : List.of(year - 1, year + 1, year + 2)) {
      if (near > studyYears.first() && near < studyYears.last() && !studyYears.contains(near)) {
        notes.add(
            (near > year ? "Likely too high: " : "Likely too low: ")
                + near
                + " is no study year, so the rules that need it cannot fire.");
      } else if (studyYears.contains(near)
          && !isSoundAndLike(whole, near)
          && !isMostlySuspected(whole)) {
        notes.add(
            "Uncertain: the rules also read "
                + near
                + ", whose facts are of other kinds or cover few residents.");
      }
    }
    if (!country.equals("SE") && !settings.isAmountDelivered(year)) {
      notes.add(
          "Incomes are held against Sweden's price base amount in SEK; set "
              + ModelSettings.amountName(year)
              + " for another currency.");
    }
    return notes;
  }
}
