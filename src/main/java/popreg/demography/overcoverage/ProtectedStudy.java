package popreg.demography.overcoverage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import popreg.demography.counts.Column;
import popreg.demography.disclosure.Disclosure;

/**
 * A study whose notes and nowcasts come from perturbed counts. The stored ones are worked out from
 * single persons, so here the nowcast is the year's suspected times the share of the suspected that
 * the settled years count as overcoverage.
 */
public final class ProtectedStudy {
  private final Map<Integer, Estimate> shown = new HashMap<>();

  private ProtectedStudy() {}

  public static Study of(StudiedYears registers, Disclosure disclosure) {
    Study stored = registers.study();
    ProtectedStudy study = new ProtectedStudy();
    stored
        .years()
        .forEach(
            year ->
                Estimate.of(registers, year, disclosure)
                    .ifPresent(estimate -> study.shown.put(year.year(), estimate)));
    StudyAssessment assessment =
        new StudyAssessment(
            stored.inputs().stream()
                .map(
                    inputs ->
                        new StudyAssessment.YearCounts(
                            inputs,
                            study.count(inputs.year(), Mark.POPULATION),
                            study.count(inputs.year(), Mark.SUSPECTED),
                            disclosure.count(
                                registers.marked(inputs.year()).total(Column.HAS_PROPERTY, false))))
                .toList(),
            (year, training) ->
                Nowcast.of(
                    study::forecast,
                    year,
                    training,
                    settled -> study.count(settled, Mark.ESTIMATED)));
    return new Study(
        stored.years().stream()
            .map(
                year ->
                    study.shown.containsKey(year.year())
                        ? assessment.describe(year.year())
                        : new StudyYear(
                            year.year(),
                            year.status(),
                            year.lastStudyYear(),
                            null,
                            Estimate.WITHHELD))
            .toList(),
        stored.inputs(),
        stored.missing());
  }

  /** A year that is withheld adds nothing to the notes or nowcasts of the others. */
  private long count(int year, Mark mark) {
    Estimate estimate = shown.get(year);
    return estimate == null ? 0 : estimate.count(mark);
  }

  /** The variance is binomial, with that of the share itself. */
  private Nowcast.Forecast forecast(int year, List<Integer> trainingYears) {
    double learned =
        Math.max(1, trainingYears.stream().mapToLong(each -> count(each, Mark.SUSPECTED)).sum());
    double share =
        Math.min(
            1,
            trainingYears.stream().mapToLong(each -> count(each, Mark.ESTIMATED)).sum() / learned);
    long suspected = count(year, Mark.SUSPECTED);
    return new Nowcast.Forecast(
        share * suspected, suspected * share * (1 - share) * (1 + suspected / learned));
  }
}
