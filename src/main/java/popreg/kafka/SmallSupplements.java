package popreg.kafka;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import popreg.avro.AreaKeyRecord;
import popreg.avro.AsylumRecord;
import popreg.avro.BoundaryRecord;
import popreg.avro.ModelSettingRecord;
import popreg.avro.OriginRecord;
import popreg.avro.RegionRecord;
import popreg.demography.region.Regions;
import popreg.kafka.mapping.SupplementMapping;
import popreg.register.Control;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;

/** Reads the supplements that count, but for the yearly facts. */
public record SmallSupplements(Cluster cluster, Control control) {

  public Regions regions() {
    return new Regions(control.settings().country(), regionDetails(), control.settings().area());
  }

  public List<RegionDetails> regionDetails() {
    return inEffect(Topic.REGIONS, RegionRecord::getOrigin)
        .map(SupplementMapping::fromAvro)
        .toList();
  }

  public List<ModelSetting> settings() {
    return control.supplements().topicSetVersion() < Control.Supplements.WITH_MODEL_SETTINGS
        ? List.of()
        : inEffect(Topic.MODEL_SETTINGS, ModelSettingRecord::getOrigin)
            .map(SupplementMapping::fromAvro)
            .toList();
  }

  /** When the topic's latest record was written, or the start of 1970 if it has none. */
  public Instant lastWritten(Topic<?> topic) {
    try (Offsets offsets = new Offsets(cluster, control.settings().partitions())) {
      return offsets.lastWritten(topic);
    }
  }

  /** The latest count of each cell. */
  public Collection<AsylumCount> asylumCounts() {
    Map<String, AsylumCount> latest = new HashMap<>();
    inEffect(Topic.ASYLUM, AsylumRecord::getOrigin)
        .map(SupplementMapping::fromAvro)
        .forEach(count -> latest.put(count.key(), count));
    return latest.values();
  }

  /** Gives each with its delivery. They may be too many for the heap. */
  public void forEachAreaKeyEntry(ObjLongConsumer<AreaKeyEntry> action) {
    if (mayHaveAreaKeys()) {
      forEachInEffect(
          Topic.AREA_KEYS,
          AreaKeyRecord::getOrigin,
          record ->
              action.accept(SupplementMapping.fromAvro(record), record.getOrigin().getDelivery()));
    }
  }

  /** Gives each with its delivery. */
  public void forEachBoundary(ObjLongConsumer<Boundary> action) {
    if (control.supplements().topicSetVersion() >= Control.Supplements.WITH_BOUNDARIES) {
      forEachInEffect(
          Topic.BOUNDARIES,
          BoundaryRecord::getOrigin,
          record ->
              action.accept(SupplementMapping.fromAvro(record), record.getOrigin().getDelivery()));
    }
  }

  public Instant areaKeysWritten() {
    return mayHaveAreaKeys() ? lastWritten(Topic.AREA_KEYS) : Instant.EPOCH;
  }

  private boolean mayHaveAreaKeys() {
    return control.supplements().topicSetVersion() >= Control.Supplements.WITH_AREA_KEYS;
  }

  private <V> void forEachInEffect(
      Topic<V> topic, Function<V, OriginRecord> origin, Consumer<V> action) {
    long last = control.supplements().inEffect();
    if (last == 0) {
      return;
    }
    Set<Long> withdrawn = Set.copyOf(control.withdrawnSupplements());
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            V value = reader.decode(record.value());
            long delivery = origin.apply(value).getDelivery();
            if (delivery <= last && !withdrawn.contains(delivery)) {
              action.accept(value);
            }
          });
    }
  }

  /** By delivery, and within one in the order of its rows. */
  private <V> Stream<V> inEffect(Topic<V> topic, Function<V, OriginRecord> origin) {
    List<V> records = new ArrayList<>();
    forEachInEffect(topic, origin, records::add);
    return records.stream()
        .sorted(Comparator.comparingLong(record -> origin.apply(record).getDelivery()));
  }
}
