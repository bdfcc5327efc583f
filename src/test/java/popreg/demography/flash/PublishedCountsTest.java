package popreg.demography.flash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import popreg.register.PeriodLength;

class PublishedCountsTest {
  private static final LocalDate FIRST_MONDAY = LocalDate.parse("2021-01-04");

  /** The share of a week that is known on the Mondays after it. */
  private static final double[] KNOWN = {0.2, 0.8, 0.95, 1};

  private final NavigableMap<LocalDate, NavigableMap<LocalDate, Long>> counts = new TreeMap<>();

  private static LocalDate monday(int week) {
    return FIRST_MONDAY.plusWeeks(week);
  }

  /** Publishes each week on the Mondays after it, for as long as it changes. */
  private void publish(int week, double complete, double... shares) {
    for (int age = 0; age < shares.length; age++) {
      counts
          .computeIfAbsent(monday(week), unused -> new TreeMap<>())
          .put(monday(week + 1 + age), Math.round(complete * shares[age]));
    }
  }

  private FlashEstimate estimate(int week, int weeksLater) {
    return new PublishedCounts(PeriodLength.WEEK, counts)
        .estimatesOn(monday(week + 1 + weeksLater))
        .get(monday(week));
  }

  @Test
  void steadyDelaysAreUndone() {
    IntStream.range(0, 40).forEach(week -> publish(week, 1000, KNOWN));

    assertThat(estimate(30, 0).known()).isEqualTo(200);
    assertThat(estimate(30, 0).estimate()).isCloseTo(1000, within(2L));
    assertThat(estimate(30, 1).estimate()).isCloseTo(1000, within(2L));
    assertThat(estimate(20, 8))
        .extracting(FlashEstimate::low, FlashEstimate::estimate)
        .containsExactly(1000L, 1000L);
  }

  @Test
  void nothingThatIsPublishedLaterChangesAnEstimate() {
    Random random = new Random(1);
    IntStream.range(0, 60).forEach(week -> publish(week, 900 + random.nextInt(200), KNOWN));
    Map<LocalDate, FlashEstimate> withTheFuture =
        new PublishedCounts(PeriodLength.WEEK, counts).estimatesOn(monday(40));

    counts.values().forEach(vintages -> vintages.tailMap(monday(40), false).clear());
    counts.values().removeIf(Map::isEmpty);

    assertThat(new PublishedCounts(PeriodLength.WEEK, counts).estimatesOn(monday(40)))
        .hasSize(40)
        .isEqualTo(withTheFuture);
  }

  @Test
  void monthOfWhichNothingIsKnownGetsItsSeason() {
    for (LocalDate month :
        PeriodLength.MONTH.startsOf(LocalDate.parse("2021-01-01"), LocalDate.parse("2024-01-01"))) {
      long complete = month.lengthOfMonth() * (month.getMonthValue() == 1 ? 200L : 100L);
      counts.put(
          month, new TreeMap<>(Map.of(month.plusMonths(1), 0L, month.plusMonths(2), complete)));
    }

    FlashEstimate january =
        new PublishedCounts(PeriodLength.MONTH, counts)
            .estimatesOn(LocalDate.parse("2024-02-01"))
            .lastEntry()
            .getValue();

    assertThat(january.known()).isZero();
    assertThat(january.estimate()).isCloseTo(6200, within(200L));
  }

  @Test
  void usualAnnulmentsAreAllThatTakesAnEstimateBelowWhatIsKnown() {
    IntStream.range(0, 30).forEach(week -> publish(week, 1000, 1.02, 1));
    assertThat(estimate(25, 0).estimate()).isCloseTo(1000, within(1L));

    counts.clear();
    IntStream.range(0, 30).forEach(week -> publish(week, week == 25 ? 9000 : 1000, KNOWN));
    assertThat(estimate(25, 0).low()).isGreaterThanOrEqualTo(1800);
  }

  @Test
  void intervalsHoldAboutNineOutcomesInTen() {
    Random random = new Random(2);
    List<Long> complete = new ArrayList<>();
    double level = 1000;
    for (int week = 0; week < 130; week++) {
      level *= 1 + 0.02 * random.nextGaussian();
      complete.add(Math.round(level + Math.sqrt(level) * random.nextGaussian()));
      publish(
          week,
          complete.get(week),
          0.2 + 0.04 * random.nextGaussian(),
          0.8 + 0.04 * random.nextGaussian(),
          0.95 + 0.01 * random.nextGaussian(),
          1);
    }

    for (int age : List.of(0, 1, 2)) {
      assertThat(
              IntStream.range(25, 125)
                  .filter(
                      week -> {
                        FlashEstimate made = estimate(week, age);
                        return made.low() <= complete.get(week)
                            && complete.get(week) <= made.high();
                      })
                  .count())
          .as("after %s weeks", age)
          .isBetween(82L, 97L);
    }
  }

  @Test
  void oneVintageIsRefused() {
    publish(0, 1000, KNOWN);

    assertThatThrownBy(() -> estimate(0, 0)).hasMessageContaining("fewer than two vintages");
  }
}
