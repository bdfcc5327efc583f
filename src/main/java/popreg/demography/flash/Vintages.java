package popreg.demography.flash;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import popreg.register.PeriodLength;
import popreg.register.WorkingDays;

/**
 * The days on which a series of periods is looked at. Step 0 is the age that the newest period has
 * on the known day, step 1 that of the period before it, and so on. Every earlier period is looked
 * at when it had the same ages. The last step is twelve months, at which a period is complete.
 */
public final class Vintages {
  private static final int COMPLETE_AFTER_DAYS = 365;

  /** Enough for the seasons of three earlier years. */
  private static final int YEARS_OF_HISTORY = 4;

  /** How much of a day's backlog is left on the next day. */
  private static final double BACKLOG_LEFT = 0.8;

  private static final int BACKLOG_DAYS = 21;

  private final PeriodLength length;
  private final List<LocalDate> starts;
  private final LocalDate known;

  /** In days after a period's last day; negative for periods that have not ended. */
  private final List<Long> ages = new ArrayList<>();

  private final double[][] backlogs;

  /**
   * Lays out the periods from the one that holds the first day to the one that holds the last.
   *
   * @param holidays whether Sweden's holidays are days off, as weekends are
   */
  public Vintages(
      PeriodLength length, LocalDate first, LocalDate last, LocalDate known, boolean holidays) {
    this.length = length;
    this.known = known;
    starts =
        length.startsOf(Collections.max(List.of(first, known.minusYears(YEARS_OF_HISTORY))), last);
    for (int period = starts.size() - 1;
        period >= 0 && age(period) < COMPLETE_AFTER_DAYS;
        period--) {
      ages.add(age(period));
    }
    ages.add((long) COMPLETE_AFTER_DAYS);
    Map<LocalDate, Double> byDay = new HashMap<>();
    backlogs =
        byPeriodAndStep(
            (period, step) ->
                byDay.computeIfAbsent(day(period, step), day -> backlog(day, holidays)));
  }

  /** A value of one period at one step. */
  public interface Cells {
    double at(int period, int step);
  }

  /** Has each period's steps up to the one that it has reached on the known day. */
  double[][] byPeriodAndStep(Cells cells) {
    double[][] all = new double[periods()][];
    for (int period = 0; period < all.length; period++) {
      all[period] = new double[stepOf(period, 0) + 1];
      for (int step = 0; step < all[period].length; step++) {
        all[period][step] = cells.at(period, step);
      }
    }
    return all;
  }

  /** The share of days off among the days up to this one, in which the latest weigh the most. */
  private static double backlog(LocalDate day, boolean holidays) {
    double share = 0;
    for (int back = 0; back < BACKLOG_DAYS; back++) {
      LocalDate earlier = day.minusDays(back);
      boolean off =
          holidays
              ? !WorkingDays.includes(earlier)
              : earlier.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
      share += off ? (1 - BACKLOG_LEFT) * Math.pow(BACKLOG_LEFT, back) : 0;
    }
    return share;
  }

  double backlog(int period, int step) {
    return backlogs[period][step];
  }

  public PeriodLength length() {
    return length;
  }

  public LocalDate known() {
    return known;
  }

  public int periods() {
    return starts.size();
  }

  public LocalDate start(int period) {
    return starts.get(period);
  }

  public LocalDate end(int period) {
    return length.endOf(starts.get(period));
  }

  int days(int period) {
    return length == PeriodLength.MONTH ? start(period).lengthOfMonth() : length.days();
  }

  /** The days from the period's last day to the known day. */
  public long age(int period) {
    return end(period).until(known, ChronoUnit.DAYS);
  }

  int lastStep() {
    return ages.size() - 1;
  }

  /** The step that the period had reached this many periods ago. */
  int stepOf(int period, int periodsAgo) {
    return Math.min(lastStep(), periods() - 1 - periodsAgo - period);
  }

  /** The day on which the period reached the step. */
  public LocalDate day(int period, int step) {
    return end(period).plusDays(ages.get(step));
  }

  /** All days on which some period is looked at, and the known day. */
  public NavigableSet<LocalDate> days() {
    NavigableSet<LocalDate> days = new TreeSet<>(Set.of(known));
    for (int period = 0; period < periods(); period++) {
      for (int step = 0; step <= stepOf(period, 0); step++) {
        days.add(day(period, step));
      }
    }
    return days;
  }

  /** The periods that have ended and are not yet complete, from the oldest. */
  public List<Integer> incomplete() {
    return IntStream.range(periods() - lastStep(), periods())
        .filter(period -> age(period) >= 0)
        .boxed()
        .toList();
  }
}
