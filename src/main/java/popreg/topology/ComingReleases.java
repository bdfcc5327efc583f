package popreg.topology;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import popreg.kafka.Cluster;
import popreg.kafka.TopicReader;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Cause;
import popreg.register.figures.Ledger;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.Stage;
import popreg.register.figures.Sums;
import popreg.topology.stored.FiguresBytes;
import popreg.topology.stored.SumsMessage;

/**
 * Works out releases that have not been issued, as the figures stage would, from the changelog of
 * its store. It changes nothing.
 */
public final class ComingReleases {
  private final ReleaseCalendar calendar;
  private final List<YearMonth> releases;
  private final Set<String> wanted;
  private final Map<String, byte[]> ledgers = new TreeMap<>();
  private final Map<String, Map<Stage, Sums>> learned = new HashMap<>();

  /** For releases that follow directly on the last issued one. */
  ComingReleases(ReleaseCalendar calendar, List<YearMonth> releases) {
    this.calendar = calendar;
    this.releases = releases;
    wanted = releases.stream().map(YearMonth::toString).collect(Collectors.toSet());
  }

  /** All that is due must have been issued. */
  public static ComingReleases read(
      Cluster cluster, ReleaseCalendar calendar, List<YearMonth> releases) {
    ComingReleases coming = new ComingReleases(calendar, releases);
    if (releases.isEmpty()) {
      return coming;
    }
    try (TopicReader<byte[]> changelog = new TopicReader<>(cluster, ChangelogKeys.FIGURES)) {
      changelog.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            if (record.value() != null) {
              coming.add(record.key(), record.value());
            }
          });
    }
    return coming;
  }

  /** Sums are stored once, and are removed only when their release is issued. */
  void add(String key, byte[] value) {
    String[] parts = key.split("\t", -1);
    if (key.startsWith(MunicipalStore.LEDGER)) {
      ledgers.put(parts[1], value);
    } else if (key.startsWith(MunicipalStore.KEPT) && wanted.contains(parts[1])) {
      SumsMessage.Learned message = (SumsMessage.Learned) SumsMessage.decode(value);
      learned
          .computeIfAbsent(parts[2], unused -> new HashMap<>())
          .computeIfAbsent(message.stage(), unused -> new Sums())
          .addAll(message.sums());
    }
  }

  /** Gives the action each municipality's part of each release. */
  public void issue(Consumer<MunicipalRelease> action) {
    ledgers.forEach(
        (municipality, stored) -> {
          Ledger ledger = FiguresBytes.ledger(stored);
          Map<Stage, Sums> own = learned.getOrDefault(municipality, Map.of());
          for (YearMonth release : releases) {
            for (Cause cause : Cause.values()) {
              Stage stage = new Stage(release, cause);
              Optional.ofNullable(own.get(stage))
                  .ifPresent(sums -> ledger.learn(stage, sums, calendar));
            }
            action.accept(ledger.issue(release, municipality, calendar));
          }
        });
  }
}
