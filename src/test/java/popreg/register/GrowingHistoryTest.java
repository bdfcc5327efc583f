package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.figures.Difference;
import popreg.register.figures.Effect;
import popreg.topology.stored.HistoryBytes;

/** One placeholder that a producer gives as the identity of many people. */
class GrowingHistoryTest {
  private static final ReleaseCalendar CALENDAR = new ReleaseCalendar(YearMonth.of(2021, 12), 1);
  private static final History EMPTY = new History(7, List.of());
  private static final List<String> TYPES =
      List.of("immigration", "move", "move", "emigration", "resident", "marriage", "annulment");

  private static Optional<RejectionReason> offer(GrowingHistory growing, KnownNotification entry) {
    return growing.offer(entry.notification(), entry.known(), new Origin(1, "flood.csv", 1));
  }

  private static List<KnownNotification> flood(int count, long seed) {
    Random random = new Random(seed);
    List<KnownNotification> flood = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      LocalDate date = LocalDate.of(2022, 1, 1).plusDays(random.nextInt(400));
      String type = TYPES.get(random.nextInt(TYPES.size()));
      Draft draft =
          Draft.resident("unknown", date.toString())
              .with("type=" + type + " municipality=011" + random.nextInt(5))
              .id("n" + i)
              .notified(date.plusDays(random.nextInt(90)).toString());
      if (type.equals("annulment") || random.nextInt(10) == 0) {
        draft.corrects("n" + (i + 1 + random.nextInt(count - 1)) % count);
      }
      flood.add(new KnownNotification(draft.read(), CALENDAR.knownDay(draft.read(), null), 1));
    }
    return flood;
  }

  /** Adds to the totals by stage and cell, and by finding. Those that come to zero are dropped. */
  private static void add(Difference difference, Map<List<Object>, Integer> totals) {
    difference.learned().forEach(part -> add(part.stage(), part.effects(), totals));
    add("running", difference.running(), totals);
    difference.raised().forEach(finding -> totals.merge(List.of(finding), 1, Integer::sum));
    difference.withdrawn().forEach(finding -> totals.merge(List.of(finding), -1, Integer::sum));
    totals.values().removeIf(total -> total == 0);
  }

  private static void add(Object stage, List<Effect> effects, Map<List<Object>, Integer> totals) {
    effects.forEach(
        e -> totals.merge(List.of(stage, e.municipality(), e.cell()), e.amount(), Integer::sum));
  }

  @ParameterizedTest(name = "{0} at a time")
  @ValueSource(ints = {2, 7, 40, 120})
  void notificationsThatComeTogetherCountAsIfTheyCameSingly(int together) {
    List<KnownNotification> flood = flood(120, together);
    Map<List<Object>, Integer> singly = new HashMap<>();
    for (int i = 0; i < flood.size(); i++) {
      Difference.ofArrivals(
          new History(EMPTY.recordKey(), flood.subList(0, i)),
          new History(EMPTY.recordKey(), flood.subList(0, i + 1)),
          CALENDAR,
          difference -> add(difference, singly));
    }

    Map<List<Object>, Integer> inBatches = new HashMap<>();
    History history = EMPTY;
    for (int first = 0; first < flood.size(); first += together) {
      GrowingHistory growing = new GrowingHistory(history);
      flood.stream().skip(first).limit(together).forEach(entry -> offer(growing, entry));
      Difference.ofArrivals(
          history, growing.history(), CALENDAR, difference -> add(difference, inBatches));
      history = growing.history();
    }

    assertThat(inBatches).isNotEmpty().isEqualTo(singly);
    assertThat(history.entries()).isEqualTo(flood);
  }

  @Test
  void aFloodIsCutAtTheLimitAndWorkedThroughOnce() {
    List<KnownNotification> flood = flood(6000, 1);
    GrowingHistory growing = new GrowingHistory(EMPTY);

    List<Optional<RejectionReason>> outcomes =
        flood.stream().map(entry -> offer(growing, entry)).toList();

    assertThat(growing.history().entries()).isEqualTo(flood.subList(0, 5000));
    assertThat(outcomes.subList(5000, 6000))
        .containsOnly(Optional.of(RejectionReason.HISTORY_FULL));
    assertThat(offer(growing, flood.get(0))).as("a repeat").isEmpty();
    List<Difference> differences = new ArrayList<>();
    Difference.ofArrivals(EMPTY, growing.history(), CALENDAR, differences::add);
    assertThat(differences).hasSize(1);
  }

  @Test
  void aFullHistoryThatComesAgainAndAgainStillFitsInARecord() {
    List<KnownNotification> flood = flood(5000, 2);
    GrowingHistory growing = new GrowingHistory(EMPTY);
    Set<RejectionReason> reasons = new HashSet<>();

    for (long delivery = 100_000; delivery < 100_070; delivery++) {
      Origin origin = new Origin(delivery, "again.csv", 1);
      flood.forEach(
          entry ->
              growing.offer(entry.notification(), entry.known(), origin).ifPresent(reasons::add));
    }

    assertThat(reasons).containsExactly(RejectionReason.HISTORY_FULL);
    assertThat(HistoryBytes.encode(growing.history()).length).isBetween(950_000, 1_040_000);
  }
}
