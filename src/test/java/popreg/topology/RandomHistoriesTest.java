package popreg.topology;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.notice;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Area;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.Sex;
import popreg.register.figures.MunicipalRelease;
import popreg.register.recount.Recount;

class RandomHistoriesTest {
  static final YearMonth START = YearMonth.of(2020, 10);
  private static final List<String> TYPES =
      List.of(
          ("birth resident resident resident immigration immigration immigration move move move marriage divorce widowhood citizenship"
                  + " stillbirth update emigration emigration deregistration death annulment")
              .split(" "));

  /** Few distinct days and ids, so that ties, chains and circles are common. */
  static List<Notification> notifications(Random random) {
    List<Notification> all = new ArrayList<>();
    for (int person = 0; person < 60; person++) {
      int count = 1 + random.nextInt(12);
      int spread = 1 + random.nextInt(28);
      for (int id = 0; id < count; id++) {
        LocalDate date =
            START.plusMonths(random.nextInt(spread) - 2).atEndOfMonth().plusDays(random.nextInt(2));
        String type = TYPES.get(random.nextInt(TYPES.size()));
        Draft draft =
            notice(type, "p" + person, date.toString())
                .id("" + id)
                .notified(
                    date.plusDays(random.nextBoolean() ? 0 : 30L * (random.nextInt(9) - 2))
                        .toString())
                .with(
                    "sex="
                        + (random.nextInt(5) == 0 ? "M" : "F")
                        + " birth_date=197"
                        + random.nextInt(3)
                        + "-01-01")
                .with("municipality=" + List.of("0180", "0380", "").get(random.nextInt(3)));
        all.add(
            (type.equals("annulment") || random.nextInt(4) == 0
                    ? draft.corrects("" + random.nextInt(count + 1))
                    : draft)
                .read());
      }
    }
    all.addAll(List.copyOf(all.subList(0, 40)));
    Collections.shuffle(all, random);
    return all;
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, 15);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void theTopologyAgreesWithAPlainRecount(long seed, @TempDir Path directory) throws IOException {
    Random random = new Random(seed);
    int wait = (int) (seed % 3);
    Map<String, Recount.Person> persons = new HashMap<>();
    try (DrivenRegister register = new DrivenRegister(directory, START.toString(), wait)) {
      LocalDate closed = null;
      for (Notification n : notifications(random)) {
        persons
            .computeIfAbsent(n.person(), unused -> new Recount.Person(START))
            .receive(n, 1, closed);
        register.receive(n);
        if (random.nextInt(150) == 0) {
          closed = requireNonNullElse(closed, START.atDay(1)).plusDays(1 + random.nextInt(150));
          register.closeThrough(closed.toString());
        }
      }
      register.closeThrough("2024-03-31");

      assertRecount(register, persons, wait);
    }
  }

  /** The releases through March 2024, the held notifications and the running population. */
  static void assertRecount(
      DrivenRegister register, Map<String, Recount.Person> persons, int wait) {
    Recount recount = new Recount(START, wait, Area.WHOLE);
    persons.values().forEach(recount::add);
    assertThat(register.releases())
        .hasSize(42 - wait)
        .allSatisfy(
            (release, parts) ->
                assertThat(Recount.figuresOf(parts)).isEqualTo(recount.release(release)));
    assertThat(
            register.findings().stream()
                .filter(f -> f.rule().holds())
                .map(f -> f.person() + " " + f.id()))
        .containsExactlyInAnyOrderElementsOf(
            persons.values().stream()
                .flatMap(person -> person.on(LocalDate.MAX).held().stream())
                .map(n -> n.person() + " " + n.id())
                .toList());
    assertThat(
            register.runningCounts().stream()
                .mapToLong(c -> c.population(Sex.F) + c.population(Sex.M))
                .sum())
        .isEqualTo(
            persons.values().stream()
                .filter(person -> person.on(LocalDate.MAX).isResident())
                .count());
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {21, 22, 23})
  void theOrderOfArrivalChangesNotEvenCausesOrCellKeys(
      long seed, @TempDir Path one, @TempDir Path other) throws IOException {
    List<Notification> notifications = notifications(new Random(seed));
    Map<YearMonth, List<MunicipalRelease>> first = releases(notifications, one);
    Collections.reverse(notifications);

    assertThat(releases(notifications, other)).isNotEmpty().isEqualTo(first);
  }

  private static Map<YearMonth, List<MunicipalRelease>> releases(
      List<Notification> notifications, Path directory) throws IOException {
    try (DrivenRegister register = new DrivenRegister(directory, START.toString(), 1)) {
      notifications.forEach(register::receive);
      register.closeThrough("2024-03-31");
      return register.releases();
    }
  }
}
