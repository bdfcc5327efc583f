package popreg.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.avro.AsylumRecord;
import popreg.avro.FactsRecord;
import popreg.avro.ModelSettingRecord;
import popreg.avro.OriginRecord;
import popreg.avro.RegionRecord;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.Marker;
import popreg.register.Origin;

/**
 * Lists the deliveries of a register from an earlier release, which kept no list. Their rows say
 * which delivery and file they came from, and their records when they were stored.
 */
public final class UntrackedDeliveries {
  /** What the stored rows show of one file. A row may give several records, or come twice. */
  private static final class FoundFile {
    private final BitSet lines = new BitSet();
    private String kind = "notifications";
  }

  /** The same for a delivery. Times are in milliseconds since 1970. */
  private static final class Found {
    private final Map<String, FoundFile> files = new TreeMap<>();
    private final Set<String> rejectionKeys = new HashSet<>();
    private long first = Long.MAX_VALUE;
    private long last;
    private boolean navet;

    void storedAt(long time) {
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
  }

  private final Control control;
  private final NavigableMap<Long, Found> found = new TreeMap<>();

  /** The markers of one partition, by the time at which each was written. */
  private final NavigableMap<Long, Marker> markers = new TreeMap<>();

  private UntrackedDeliveries(Control control) {
    this.control = control;
  }

  /** Stores a summary of each delivery that has begun, and its rejections. It can be repeated. */
  public static void list(Cluster cluster, Control control) {
    UntrackedDeliveries deliveries = new UntrackedDeliveries(control);
    try (RowWriter writer = new RowWriter(cluster, control.settings().partitions())) {
      deliveries.read(cluster, writer);
      deliveries.summaries().forEach(writer::accept);
      writer.flush();
    }
  }

  private void read(Cluster cluster, RowWriter writer) {
    StoredRows.forEachRecord(
        cluster,
        Topic.JOURNAL,
        (stored, entry) -> {
          if (entry.getNotification() != null) {
            add(entry.getOrigin(), stored.timestamp());
          } else if (entry.getMarker() != null && stored.partition() == 0) {
            markers.put(stored.timestamp(), ControlMapping.fromAvro(entry.getMarker()));
          }
        });
    read(cluster, Topic.FACTS, FactsRecord::getOrigin, "facts");
    read(cluster, Topic.ASYLUM, AsylumRecord::getOrigin, "asylum_counts");
    read(cluster, Topic.REGIONS, RegionRecord::getOrigin, "regions");
    read(cluster, Topic.MODEL_SETTINGS, ModelSettingRecord::getOrigin, "model_settings");
    StoredRows.forEachRecord(
        cluster,
        Topic.REJECTED,
        (stored, rejection) -> {
          OriginRecord origin = rejection.getOrigin();
          if (origin.getDelivery() != Origin.PRODUCER) {
            // The topology's rejections are stored later than their rows, even by a restore.
            if (!FindingMapping.fromAvro(rejection).code().isInJournal()) {
              add(origin, stored.timestamp());
            }
            delivery(origin).rejectionKeys.add(stored.key());
            writer.keepRejection(stored.key(), rejection);
          }
        });
    readNavet(cluster);
  }

  private <V> void read(
      Cluster cluster, Topic<V> topic, Function<V, OriginRecord> origin, String kind) {
    StoredRows.forEachRecord(
        cluster,
        topic,
        (stored, value) -> add(origin.apply(value), stored.timestamp()).kind = kind);
  }

  private Found delivery(OriginRecord origin) {
    return found.computeIfAbsent(origin.getDelivery(), unused -> new Found());
  }

  private FoundFile add(OriginRecord origin, long time) {
    if (origin.getDelivery() == Origin.PRODUCER) {
      return new FoundFile();
    }
    Found delivery = delivery(origin);
    delivery.storedAt(time);
    FoundFile file = delivery.files.computeIfAbsent(origin.getFile(), unused -> new FoundFile());
    file.lines.set(Math.toIntExact(origin.getLine()));
    return file;
  }

  /**
   * A Navet record does not name its delivery. It belongs to the last one that began before it,
   * unless a marker has ended that one: then it came before the first row of the next.
   */
  private void readNavet(Cluster cluster) {
    NavigableMap<Long, Found> byBeginning = new TreeMap<>();
    found.values().stream()
        .filter(each -> !each.files.isEmpty())
        .forEach(each -> byBeginning.put(each.first, each));
    StoredRows.forEachRecord(
        cluster,
        Topic.NAVET,
        (stored, unused) -> {
          long time = stored.timestamp();
          Stream.of(byBeginning.floorEntry(time), byBeginning.higherEntry(time))
              .filter(Objects::nonNull)
              .map(Map.Entry::getValue)
              .filter(
                  each -> !hasMarkerBetween(time, Math.max(each.first, Math.min(time, each.last))))
              .findFirst()
              .ifPresent(
                  each -> {
                    each.navet = true;
                    each.storedAt(time);
                  });
        });
  }

  private boolean hasMarkerBetween(long one, long other) {
    return !markers.subMap(Math.min(one, other), false, Math.max(one, other), false).isEmpty();
  }

  /** A delivery that stored no row is given the time of the one before it. */
  private List<DeliverySummary> summaries() {
    List<DeliverySummary> summaries = new ArrayList<>();
    long before = markers.isEmpty() ? 0 : markers.firstKey();
    for (long number = 1; number <= control.deliveries(); number++) {
      Found delivery = found.getOrDefault(number, new Found());
      if (delivery.files.isEmpty()) {
        delivery.storedAt(before);
      }
      Map.Entry<Long, Marker> marker = markers.lowerEntry(delivery.first);
      summaries.add(
          new DeliverySummary(
              number,
              delivery.files.keySet().stream().map(name -> file(name, delivery)).toList(),
              delivery.rejectionKeys.size(),
              Instant.ofEpochMilli(delivery.first),
              Instant.ofEpochMilli(delivery.last),
              marker == null ? null : marker.getValue().closedThrough()));
      before = delivery.last;
    }
    return summaries;
  }

  /** Only an unfinished file's hash is known, and it is that of the last file of its name. */
  private DeliverySummary.DeliveredFile file(String name, Found delivery) {
    FoundFile file = requireNonNull(delivery.files.get(name));
    String hash =
        control.unfinished().entrySet().stream()
            .filter(open -> open.getValue().equals(name))
            .filter(
                open ->
                    found.values().stream()
                        .noneMatch(
                            later -> later.first > delivery.first && later.files.containsKey(name)))
            .map(Map.Entry::getKey)
            .findAny()
            .orElse("");
    String kind =
        delivery.navet && file.kind.equals("notifications") ? DeliverySummary.NAVET : file.kind;
    return new DeliverySummary.DeliveredFile(name, hash, kind, file.lines.cardinality(), null);
  }
}
