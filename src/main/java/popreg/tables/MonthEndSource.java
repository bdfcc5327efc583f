package popreg.tables;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.language.Notes;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.warehouse.Generation;
import popreg.warehouse.Part;

/** The population at the end of each release's own month, as that release knew it. */
final class MonthEndSource extends PartSource {
  private static final Records RESIDENTS = new Records(AnnualRegister.POPULATION, false);

  MonthEndSource(Tables tables) {
    super(tables, Part.RELEASES);
  }

  /** Refuses a month that has no issued release. */
  static Days daysOf(YearMonth month, Generation generation) {
    ReleaseCalendar calendar = generation.control().settings().calendar();
    if (!generation.figures().releases().contains(month)) {
      throw new RefusedException(
          month.isBefore(calendar.start())
              ? "There is no release for "
                  + month
                  + ": the register starts in "
                  + calendar.start()
                  + "."
              : "The release for "
                  + month
                  + " comes once the register is closed through "
                  + calendar.cutOff(month)
                  + ". Until then, --on "
                  + month.atEndOfMonth()
                  + " gives the population as now known.");
    }
    return new Days(month.atEndOfMonth(), month.atEndOfMonth(), calendar.cutOff(month));
  }

  @Override
  public List<String> periods() {
    return texts(generation.figures().releases().stream());
  }

  /** An issued release never changes, so each month is counted once for all queries. */
  @Override
  Counts counts(String month) {
    return cached(
        List.of(MonthEndSource.class, month),
        () -> {
          List<Counted> cells = new ArrayList<>();
          new DailySource(tables, RESIDENTS, daysOf(YearMonth.parse(month), generation))
              .counts(month)
              .count(List.of(Column.MUNICIPALITY, Column.SEX, Column.AGE), cells::add);
          return new ListedCounts(cells);
        });
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return super.cached(List.of(key, tables.disclosure().isExact()), maker);
  }

  @Override
  Availability availability() {
    return ReleaseSource.PUBLISHED;
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(Notes.of("month_ends"), tables.disclosure().notice());
  }
}
