package popreg.register;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Monday to Friday, but for Sweden's public holidays and the three eves on which its offices close.
 */
public final class WorkingDays {
  private static final Set<MonthDay> FIXED =
      Stream.of("01-01", "01-06", "05-01", "06-06", "12-24", "12-25", "12-26", "12-31")
          .map(day -> MonthDay.parse("--" + day))
          .collect(Collectors.toUnmodifiableSet());

  /** Good Friday, Easter Monday and Ascension Day, in days after Easter Sunday. */
  private static final Set<Long> AFTER_EASTER = Set.of(-2L, 1L, 39L);

  private WorkingDays() {}

  public static boolean includes(LocalDate day) {
    DayOfWeek weekday = day.getDayOfWeek();
    LocalDate midsummerEve =
        LocalDate.of(day.getYear(), 6, 19).with(TemporalAdjusters.nextOrSame(DayOfWeek.FRIDAY));
    return weekday != DayOfWeek.SATURDAY
        && weekday != DayOfWeek.SUNDAY
        && !FIXED.contains(MonthDay.from(day))
        && !day.equals(midsummerEve)
        && !AFTER_EASTER.contains(easter(day.getYear()).until(day, ChronoUnit.DAYS));
  }

  /** The Sunday after the Paschal full moon, in the Gregorian calendar. */
  private static LocalDate easter(int year) {
    int golden = year % 19;
    int century = year / 100;
    int moon = (19 * golden + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
    int afterEquinox = moon == 29 || (moon == 28 && golden > 10) ? moon - 1 : moon;
    return LocalDate.of(year, 3, 21)
        .plusDays(afterEquinox)
        .with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
  }
}
