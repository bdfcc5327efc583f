package popreg.register.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Measure;

class FlowReviewTest {
  private static final YearMonth START = YearMonth.of(2020, 12);
  private static final ReleaseCalendar CALENDAR = new ReleaseCalendar(START, 1);

  private final FlowReview review = new FlowReview(CALENDAR);

  /** A university town, whose students come in August. */
  private void usualMonthsThrough(String last) {
    for (YearMonth month = START;
        !month.isAfter(YearMonth.parse(last));
        month = month.plusMonths(1)) {
      review.add(month, month, "0580", Measure.POPULATION, 150_000);
      review.add(month, month, "0580", Measure.BIRTHS, 140);
      review.add(
          month, month, "0580", Measure.MOVES_IN, month.getMonth() == Month.AUGUST ? 2500 : 500);
    }
  }

  private void add(String release, String month, Measure measure, long count) {
    review.add(YearMonth.parse(release), YearMonth.parse(month), "0580", measure, count);
  }

  private List<String> alarmsThrough(String release) {
    return review.alarms(new ClosingSpan(null, CALENDAR.cutOff(YearMonth.parse(release)))).stream()
        .map(alarm -> alarm.rule().code() + " " + alarm.month() + " " + alarm.region())
        .toList();
  }

  @Test
  void theSeasonRaisesNoAlarmButTheSameFigureInAnotherMonthDoes() {
    usualMonthsThrough("2023-12");
    add("2023-03", "2023-03", Measure.MOVES_IN, 2000);

    assertThat(alarmsThrough("2023-12")).containsExactly("flows 2023-03 0580");
  }

  @Test
  void aMonthThatLacksMostOfItsBirthsRaisesOne() {
    usualMonthsThrough("2022-06");
    add("2022-06", "2022-06", Measure.BIRTHS, -100);

    assertThat(alarmsThrough("2022-06")).containsExactly("flows 2022-06 0580");
  }

  @Test
  void aLateRevisionIsBlamedOnItsOwnMonthAndItsWithdrawalIsNoAlarm() {
    usualMonthsThrough("2022-06");
    add("2022-05", "2022-02", Measure.BIRTHS, 400);
    add("2022-06", "2022-02", Measure.BIRTHS, -400);

    assertThat(alarmsThrough("2022-06")).containsExactly("flows 2022-02 0580");
  }

  @Test
  void aRecodingIsCaughtWithNoEarlierMonthToGoBy() {
    usualMonthsThrough("2021-01");
    add("2021-01", "2021-01", Measure.MOVES_OUT, 150_000);

    assertThat(alarmsThrough("2021-01")).containsExactly("flows 2021-01 0580");
  }

  @Test
  void theBaseFileAndJanuarysLateEventsAreNoOddAdjustment() {
    usualMonthsThrough("2022-03");
    add("2020-12", "2020-12", Measure.ADJUSTMENT, 150_000);
    add("2022-01", "2022-01", Measure.ADJUSTMENT, -400);
    add("2022-03", "2022-03", Measure.ADJUSTMENT, -400);

    assertThat(alarmsThrough("2022-03")).containsExactly("adjustment 2022-03 0580");
  }

  @Test
  void aMonthThatLacksItsBirthsIsNotBlamedOnAnEarlierOne() {
    usualMonthsThrough("2022-06");
    add("2022-06", "2022-06", Measure.BIRTHS, -140);
    add("2022-06", "2022-05", Measure.BIRTHS, -20);

    assertThat(alarmsThrough("2022-06")).containsExactly("flows 2022-06 0580");
  }
}
