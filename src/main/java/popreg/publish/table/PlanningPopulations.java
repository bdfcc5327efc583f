package popreg.publish.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.publish.Results;
import popreg.register.figures.MunicipalRelease;

/** The populations that municipalities plan by: at each quarter's end, and on 1 November. */
public final class PlanningPopulations {
  private static final List<Column> COLUMNS =
      List.of(Column.DAY, Column.MUNICIPALITY, Column.SEX, Column.AGE, Column.BIRTH_YEAR);

  private PlanningPopulations() {}

  /** The day that the end of this month stands for, if any. That of 1 November is October's. */
  public static Optional<LocalDate> day(YearMonth month) {
    if (month.getMonth() == Month.OCTOBER) {
      return Optional.of(month.atEndOfMonth().plusDays(1));
    }
    return month.getMonthValue() % 3 == 0 ? Optional.of(month.atEndOfMonth()) : Optional.empty();
  }

  /** Each day as its own month's release gave it, since no later one has the ages. */
  public static Counts of(Results results, int year) {
    List<Counted> rows = new ArrayList<>();
    results.forEachRelease(
        release -> release.getYear() == year && day(release).isPresent(),
        (release, parts) -> {
          String day = day(release).orElseThrow().toString();
          for (MunicipalRelease part : parts) {
            part.cohorts()
                .forEach(
                    cohort ->
                        rows.add(
                            new Counted(
                                COLUMNS,
                                List.of(
                                    day,
                                    part.municipality(),
                                    cohort.sex().code(),
                                    Integer.toString(year - cohort.birthYear()),
                                    Integer.toString(cohort.birthYear())),
                                cohort.population())));
          }
        });
    return new ListedCounts(rows);
  }
}
