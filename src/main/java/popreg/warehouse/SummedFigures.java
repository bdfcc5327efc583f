package popreg.warehouse;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import popreg.demography.counts.Counts;

/**
 * The figures that come already summed: releases, running counts and asylum counts, year by year.
 */
public final class SummedFigures {
  private final Generation generation;

  SummedFigures(Generation generation) {
    this.generation = generation;
  }

  /** The months that have an issued release, in order. */
  public NavigableSet<YearMonth> releases() {
    return generation.manifest().status().releases().navigableKeySet();
  }

  /** The end of a month as a day that municipalities plan by: a quarter's end, or 1 November. */
  public static Optional<LocalDate> planningDay(YearMonth month) {
    if (month.getMonth() == Month.OCTOBER) {
      return Optional.of(month.atEndOfMonth().plusDays(1));
    }
    return month.getMonthValue() % 3 == 0 ? Optional.of(month.atEndOfMonth()) : Optional.empty();
  }

  /** The measures of each month in each of the year's releases, or in its latest release alone. */
  public Counts months(int year, boolean latestOnly) {
    return ofReleases(
        FigureRows.Kind.MONTH,
        "month = release AS first_published",
        year,
        release -> !latestOnly || release.equals(releases().floor(YearMonth.of(year, 12))));
  }

  /**
   * What the year's releases changed. A timely notification that frees a held one of an earlier
   * month came late for that month.
   */
  public Counts revisions(int year) {
    return ofReleases(
        FigureRows.Kind.REVISION,
        "if(cause = 'new', 'late', cause) AS cause",
        year,
        release -> true);
  }

  /** The population at the end of each wanted release's own month, with the age at year-end. */
  public Counts cohorts(int year, Predicate<YearMonth> wanted) {
    return ofReleases(
        FigureRows.Kind.COHORT,
        "year - birth_year AS age, last_day((release || '-01')::DATE) + (release LIKE '%-10')::INTEGER AS day",
        year,
        wanted);
  }

  /** Parts of a release may come before its seal, so only issued releases are named. */
  private Counts ofReleases(
      FigureRows.Kind kind, String derived, int year, Predicate<YearMonth> wanted) {
    String issued =
        releases().stream()
            .filter(release -> release.getYear() == year && wanted.test(release))
            .map(release -> ", '" + release + "'")
            .collect(Collectors.joining());
    return counts(
        "SELECT * EXCLUDE (cause), "
            + derived
            + " FROM ("
            + generation.rows(Part.RELEASES)
            + ") WHERE "
            + kind.condition()
            + " AND year = "
            + year
            + " AND release IN (''"
            + issued
            + ")");
  }

  /** The flows dated in the year and the population at its end, open days included. */
  public Counts running(int year) {
    return counts(
        "FROM ("
            + generation.rows(Part.RUNNING_COUNTS)
            + ") WHERE year = "
            + year
            + " OR (measure = 'population' AND year < "
            + year
            + ")");
  }

  public Counts asylum(int year) {
    return counts("FROM (" + generation.rows(Part.ASYLUM) + ") WHERE year = " + year);
  }

  /** The years that the running counts or the asylum counts have rows for, in order. */
  public List<Integer> years(Part part) {
    return generation.cached(
        part,
        "years",
        () ->
            generation
                .database()
                .list(
                    "SELECT DISTINCT year FROM (" + generation.rows(part) + ") ORDER BY 1",
                    List.of(),
                    row -> row.getInt(1)));
  }

  private Counts counts(String rows) {
    return new SqlCounts(generation::database, rows, AreaKeys.NONE, null);
  }
}
