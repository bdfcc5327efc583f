package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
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
    List<StudyAssessment.YearCounts> counts =
        wholeYears.stream()
            .filter(year -> studyYears.contains(year.year()))
            .map(this::counts)
            .toList();
    StudyAssessment assessment = new StudyAssessment(counts, nowcastModel::forecast);
    return new Study(
        studyYears.stream().map(assessment::describe).toList(),
        counts.stream().map(StudyAssessment.YearCounts::inputs).toList(),
        missing);
  }

  private StudyAssessment.YearCounts counts(WholeYear whole) {
    int year = whole.year();
    return new StudyAssessment.YearCounts(
        new Study.Inputs(
            year, whole.lacking(), !country.equals("SE") && !settings.isAmountDelivered(year)),
        whole.residents(),
        suspected.getOrDefault(year, 0L),
        whole.withoutProperty());
  }
}
