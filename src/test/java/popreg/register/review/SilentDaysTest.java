package popreg.register.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.WorkingDays;

class SilentDaysTest {
  private static final ClosingSpan SPRING =
      new ClosingSpan(LocalDate.parse("2024-02-29"), LocalDate.parse("2024-06-30"));

  /** So many notifications on each working day since the autumn. */
  private static NavigableMap<LocalDate, Long> daily(long count) {
    NavigableMap<LocalDate, Long> days = new TreeMap<>();
    LocalDate.parse("2023-09-01")
        .datesUntil(LocalDate.parse("2024-07-01"))
        .filter(WorkingDays::includes)
        .forEach(day -> days.put(day, count));
    return days;
  }

  private static NavigableMap<LocalDate, Long> without(long count, String first, String last) {
    NavigableMap<LocalDate, Long> days = daily(count);
    days.subMap(LocalDate.parse(first), true, LocalDate.parse(last), true).clear();
    return days;
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-28, true", "2024-03-29, false", "2024-04-01, false", "2024-05-09, false",
        "2024-05-10, true",
    "2024-06-21, false", "2024-06-06, false", "2025-04-18, false", "2025-06-20, false",
        "2025-12-24, false",
    "1981-04-17, false", "1954-04-16, false", "2038-04-23, false", "2024-06-15, false"
  })
  void swedishHolidaysAreNoWorkingDays(LocalDate day, boolean working) {
    assertThat(WorkingDays.includes(day)).isEqualTo(working);
  }

  @ParameterizedTest(name = "{0} a day, none from {1} to {2} in {3}")
  @CsvSource({
    "500, 2024-04-10, 2024-04-10, SE, 2024-04",
    "500, 2024-04-10, 2024-04-11, NO,",
    "500, 2024-04-08, 2024-04-12, NO, 2024-04",
    "5, 2024-04-10, 2024-04-10, SE,",
    "5, 2024-04-08, 2024-04-12, SE, 2024-04",
    "500, 2024-02-05, 2024-02-09, SE,",
    "5, 2024-02-26, 2024-03-01, SE, 2024-03",
    "5, 2024-05-01, 2024-06-30, SE, 2024-05"
  })
  void aSilenceInTheOpenDaysIsJudgedByTheSizeOfTheFeed(
      long count, String first, String last, String country, YearMonth month) {
    assertThat(SilentDays.of(without(count, first, last), SPRING, country))
        .extracting(Alarm::month)
        .containsExactlyElementsOf(Stream.ofNullable(month).toList());
  }

  @Test
  void aFeedThatComesOnceAWeekRaisesNoAlarm() {
    NavigableMap<LocalDate, Long> days = daily(500);
    days.keySet().removeIf(day -> day.getDayOfWeek() != DayOfWeek.MONDAY);

    assertThat(SilentDays.of(days, SPRING, "SE")).isEmpty();
  }
}
