package popreg.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.OvercoverageEffect;
import popreg.demography.overcoverage.OvercoverageEffects;
import popreg.demography.overcoverage.StudiedYears;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;
import popreg.tables.Catalogue;
import popreg.tables.Cube;
import popreg.tables.Query;
import popreg.tables.Tables;

/** The overcoverage figures of an export, as they may be printed. */
public final class OvercoverageSummary {
  /** The lowest age of each of the report's groups. */
  private static final List<Integer> AGE_GROUPS = List.of(0, 25, 35, 50, 65);

  private final List<Estimate> estimates;
  private final Map<StudyYear, List<OvercoverageEffect>> effects = new LinkedHashMap<>();
  private final List<String> missing;
  private final List<Cube> groups;

  OvercoverageSummary(Tables tables) {
    StudiedYears registers = tables.registers();
    Study study = registers.study();
    estimates = study.years().stream().flatMap(year -> tables.estimate(year).stream()).toList();
    List<StudyYear> years = estimates.stream().map(Estimate::study).toList();
    years.forEach(
        year ->
            effects.put(year, OvercoverageEffects.of(registers, year.year(), tables.disclosure())));
    missing = new ArrayList<>(study.missing().messages(registers.years()));
    if (years.size() < study.years().size()) {
      missing.add(Estimate.WITHHELD);
    }

    groups =
        shown(years).stream()
            .flatMap(
                year ->
                    Stream.of("birth_region", "sex", "age")
                        .map(
                            by ->
                                tables.cube(
                                    Query.parse(
                                            Catalogue.OVERCOVERAGE,
                                            List.of(by),
                                            List.of(),
                                            by.equals("age") ? AGE_GROUPS : List.of(),
                                            false)
                                        .in(List.of(year.year())))))
            .toList();
  }

  /** The last settled year, or else the last. */
  private static Optional<StudyYear> shown(List<StudyYear> years) {
    return years.stream()
        .max(
            Comparator.comparing((StudyYear year) -> year.status() == StudyYear.Status.SETTLED)
                .thenComparing(StudyYear::year));
  }

  /** The year whose groups and effects the report shows. There must be a study year. */
  StudyYear shownYear() {
    return shown(List.copyOf(effects.keySet())).orElseThrow();
  }

  /** In order. */
  public List<Estimate> estimates() {
    return estimates;
  }

  Map<StudyYear, List<OvercoverageEffect>> effects() {
    return effects;
  }

  /** What keeps years out of the study, in sentences. */
  public List<String> missing() {
    return missing;
  }

  /** The shown year by region of birth, by sex and by age. */
  List<Cube> groups() {
    return groups;
  }
}
