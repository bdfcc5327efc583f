package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.resident;

import java.time.LocalDate;
import java.time.YearMonth;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  private static final ReleaseCalendar FROM_DECEMBER =
      new ReleaseCalendar(YearMonth.of(2020, 12), 1);

  @ParameterizedTest
  @CsvSource({
    "2000-05-05, 2021-05-04, 20",
    "2000-05-05, 2021-05-05, 21",
    "2000-02-29, 2021-02-28, 20",
    "2000-02-29, 2021-03-01, 21",
    "2000-02-29, 2024-02-29, 24"
  })
  void ageIsInCompletedYears(LocalDate born, LocalDate day, int age) {
    assertThat(Age.on(day, born)).isEqualTo(age);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01, 1, 2024-02-29",
    "2023-12, 1, 2024-01-31",
    "2023-12, 0, 2023-12-31",
    "2023-12, 3, 2024-03-31"
  })
  void theCutOffFollowsTheWait(YearMonth release, int wait, LocalDate cutOff) {
    ReleaseCalendar calendar = new ReleaseCalendar(YearMonth.of(2020, 12), wait);

    assertThat(calendar.cutOff(release)).isEqualTo(cutOff);
    assertThat(calendar.nextRelease(cutOff.minusDays(1))).isEqualTo(release);
    assertThat(calendar.nextRelease(cutOff)).isEqualTo(release.plusMonths(1));
  }

  @ParameterizedTest(name = "{0} of {1}, notified {2}, closed {3}")
  @CsvSource({
    "move,     2021-01-05, 2021-02-10,           , 2021-02-10",
    "move,     2021-01-05, 2021-02-10, 2021-02-09, 2021-02-10",
    "move,     2021-01-05, 2021-02-10, 2021-02-10, 2021-02-11",
    "resident, 2020-12-31, 2021-06-01,           , 2020-12-31",
    "resident, 2021-01-01, 2021-06-01,           , 2021-06-01",
    "resident, 2020-12-31, 2021-06-01, 2021-01-15, 2021-06-01"
  })
  void knownDay(String type, String date, String notified, LocalDate closed, LocalDate known) {
    Notification notification =
        resident("anna", date).with("type=" + type).notified(notified).read();

    assertThat(FROM_DECEMBER.knownDay(notification, closed)).isEqualTo(known);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type=death date=2015-01-01                     | 2020-12-31
      type=resident date=2020-06-30                  | 2020-06-30
      type=birth date=2019-12-31                     | 2020-12-31
      type=birth date=2019-12-30                     | 2019-12-30
      type=immigration date=2010-01-01 notified=2021-01-05 | 2020-12-31
      """)
  void theStartIsTheBaseFileUnlessPeopleEnteredLongBeforeIt(String other, LocalDate start) {
    DeliverySpan span = new DeliverySpan();
    span.add(resident("anna", "2020-12-31").read());
    span.add(resident("eva", "2020-12-31").with(other).read());
    span.add(annulment("eva", "x", "2001-01-01").read());

    assertThat(span.start().orElseThrow().day()).isEqualTo(start);
  }
}
