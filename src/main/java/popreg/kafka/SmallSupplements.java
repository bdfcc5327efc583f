package popreg.kafka;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import popreg.avro.AsylumRecord;
import popreg.avro.ModelSettingRecord;
import popreg.avro.OriginRecord;
import popreg.avro.RegionRecord;
import popreg.demography.region.Regions;
import popreg.kafka.mapping.SupplementMapping;
import popreg.register.Control;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;

/** Reads the regions, model settings and asylum counts that are in effect. All fit on the heap. */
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

  /** By delivery, and within one in the order of its rows. */
  private <V> Stream<V> inEffect(Topic<V> topic, Function<V, OriginRecord> origin) {
    long last = control.supplements().inEffect();
    List<V> records = new ArrayList<>();
    if (last > 0) {
      try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
        reader.readTo(
            TopicReader.End.WRITTEN, record -> records.add(reader.decode(record.value())));
      }
    }
    Set<Long> withdrawn = Set.copyOf(control.withdrawnSupplements());
    ToLongFunction<V> delivery = record -> origin.apply(record).getDelivery();
    return records.stream()
        .filter(
            record ->
                delivery.applyAsLong(record) <= last
                    && !withdrawn.contains(delivery.applyAsLong(record)))
        .sorted(Comparator.comparingLong(delivery));
  }
}
