package popreg.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.NotificationType;
import popreg.register.figures.Measure;
import popreg.register.figures.RunningCounts;
import popreg.topology.DrivenRegister;

class SimulationTest {

  private static GroundTruth simulate(int persons, long seed, List<Notification> into)
      throws IOException {
    return Simulation.run(
        persons, 3, 2024, seed, (month, notifications) -> notifications.forEachOrdered(into::add));
  }

  private static long total(GroundTruth truth, Measure flow) {
    return truth.flows().values().stream().mapToLong(flows -> flows.getOrDefault(flow, 0L)).sum();
  }

  @Test
  void aSeedAlwaysGivesTheSameNotifications() throws IOException {
    List<Notification> first = new ArrayList<>();
    List<Notification> again = new ArrayList<>();
    List<Notification> other = new ArrayList<>();
    simulate(500, 1, first);
    simulate(500, 1, again);
    simulate(500, 2, other);

    assertThat(again).isEqualTo(first).isNotEqualTo(other);
  }

  @Test
  void theRatesAreNearSwedens() throws IOException {
    List<Notification> notifications = new ArrayList<>();
    GroundTruth truth = simulate(30_000, 3, notifications);
    double thousandsOfYears = 3 * 30;

    assertThat(total(truth, Measure.BIRTHS) / thousandsOfYears).isBetween(9.0, 12.5);
    assertThat(total(truth, Measure.DEATHS) / thousandsOfYears).isBetween(7.5, 10.5);
    assertThat(total(truth, Measure.IMMIGRATIONS)).isGreaterThan(total(truth, Measure.EMIGRATIONS));
    assertThat(notifications)
        .anyMatch(n -> n.notified().isAfter(n.date().plusMonths(3)))
        .anyMatch(n -> n.corrects() != null);
    assertThat(notifications)
        .extracting(Notification::type)
        .contains(
            NotificationType.MARRIAGE,
            NotificationType.DIVORCE,
            NotificationType.WIDOWHOOD,
            NotificationType.ANNULMENT);
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2})
  void onceEverythingIsNotifiedTheRegisterHasTheTrueFlows(long seed, @TempDir Path directory)
      throws IOException {
    List<Notification> notifications = new ArrayList<>();
    GroundTruth truth = simulate(3000, seed, notifications);
    NotificationReader reader = new NotificationReader("SE", Draft.TODAY);

    Map<GroundTruth.Group, Map<Measure, Long>> counted = new HashMap<>();
    try (DrivenRegister register = new DrivenRegister(directory, "2021-12", 1)) {
      notifications.forEach(n -> register.receive(reader.read(field -> field.textIn(n))));
      for (RunningCounts counts : register.runningCounts()) {
        for (RunningCounts.YearRow row : counts.years()) {
          GroundTruth.FLOWS.stream()
              .filter(flow -> row.figures().count(flow) != 0)
              .forEach(
                  flow ->
                      counted
                          .computeIfAbsent(
                              new GroundTruth.Group(row.year(), counts.municipality(), row.sex()),
                              unused -> new HashMap<>())
                          .put(flow, row.figures().count(flow)));
        }
      }
    }
    assertThat(counted).isEqualTo(new HashMap<>(truth.flows()));
  }

  @Test
  void inactiveSpellsAreAsCommonAndAsLongAsInTheReport() throws IOException {
    List<Notification> notifications = new ArrayList<>();
    GroundTruth truth = simulate(60_000, 4, notifications);
    Map<Integer, Set<String>> inactiveAllYear =
        truth.inactiveResidents().stream()
            .filter(row -> row.since().getYear() < row.year())
            .collect(
                Collectors.groupingBy(
                    GroundTruth.InactiveResident::year,
                    Collectors.mapping(GroundTruth.InactiveResident::person, Collectors.toSet())));
    Set<String> first = inactiveAllYear.get(2022);

    assertThat(first.size() / 600.0)
        .as("per cent inactive; 1.1 were suspected")
        .isBetween(0.9, 1.4);
    assertThat(
            first.stream().filter(inactiveAllYear.get(2023)::contains).count()
                / (double) first.size())
        .as("still inactive a year later; 0.62 in the report, and 0.57 with the low incomes")
        .isBetween(0.5, 0.65);
    assertThat(truth.inactiveResidents())
        .map(GroundTruth.InactiveResident::abroad)
        .contains(true, false);
    assertThat(notifications)
        .filteredOn(n -> n.type() == NotificationType.EMIGRATION)
        .anyMatch(n -> "missing".equals(n.country()))
        .anyMatch(n -> n.notified().getYear() > n.date().getYear() + 1);
  }
}
