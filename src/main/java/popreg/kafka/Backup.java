package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import popreg.avro.ControlRecord;
import popreg.avro.JournalRecord;
import popreg.avro.OriginRecord;
import popreg.files.Directories;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.DeliveryMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.register.Control;

/**
 * Copies all that cannot be worked out again. Others may write meanwhile: what began after the
 * control record was read is left out.
 */
public final class Backup {
  /** What a restored register is given before it counts. */
  static final List<Topic<?>> INPUTS =
      List.of(
          Topic.SECRET,
          Topic.FACTS,
          Topic.ASYLUM,
          Topic.REGIONS,
          Topic.MODEL_SETTINGS,
          Topic.AREA_KEYS,
          Topic.BOUNDARIES,
          Topic.NAVET,
          Topic.DELIVERIES,
          Topic.LIFE_TABLES,
          Topic.OVERCOVERAGE);

  static final List<Topic<?>> TOPICS =
      Stream.concat(INPUTS.stream(), Stream.of(Topic.JOURNAL, Topic.REJECTED, Topic.CONTROL))
          .toList();

  private final Cluster cluster;
  private final ZipOutputStream zip;

  private Backup(Cluster cluster, ZipOutputStream zip) {
    this.cluster = cluster;
    this.zip = zip;
  }

  /**
   * Writes a file that only its owner can read, and which appears whole or not at all. Returns
   * where the register stood.
   */
  public static Control write(Cluster cluster, Path file) throws IOException {
    Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".popreg-", ".new");
    try {
      Control control;
      try (ZipOutputStream zip =
          BackupFile.begin(new BufferedOutputStream(Files.newOutputStream(draft)))) {
        control = new Backup(cluster, zip).copyAll();
      }
      Directories.publish(draft, file);
      return control;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Control copyAll() throws IOException {
    // These go first, so that no version is newer than the inputs.
    copy(Topic.LIFE_TABLES, stored -> true);
    copy(Topic.OVERCOVERAGE, stored -> true);
    ControlRecord control =
        TopicReader.last(cluster, Topic.CONTROL, TopicReader.End.WRITTEN).orElseThrow();
    BackupFile.write(
        zip,
        Topic.CONTROL,
        out ->
            out.accept(
                new BackupFile.Stored<>(
                    0, Instant.now().toEpochMilli(), Topic.REGISTER_KEY, control)));
    Predicate<OriginRecord> begun = origin -> origin.getDelivery() <= control.getDeliveries();
    Set<Integer> ended = new HashSet<>();
    copy(
        Topic.JOURNAL,
        stored -> {
          JournalRecord entry = stored.value();
          if (entry.getMarker() != null
              && entry.getMarker().getSequence() > control.getMarker().getSequence()) {
            ended.add(stored.partition());
          }
          return !ended.contains(stored.partition())
              && (entry.getOrigin() == null || begun.test(entry.getOrigin()));
        });
    Control stood = ControlMapping.fromAvro(control);
    copy(
        Topic.REJECTED,
        stored ->
            begun.test(stored.value().getOrigin())
                && (!FindingMapping.isWithdrawn(stored.value())
                    || stood.isWithdrawn(stored.value().getOrigin().getDelivery())));
    copy(Topic.FACTS, stored -> begun.test(stored.value().getOrigin()));
    copy(Topic.ASYLUM, stored -> begun.test(stored.value().getOrigin()));
    copy(Topic.REGIONS, stored -> begun.test(stored.value().getOrigin()));
    copy(Topic.MODEL_SETTINGS, stored -> begun.test(stored.value().getOrigin()));
    copy(Topic.AREA_KEYS, stored -> begun.test(stored.value().getOrigin()));
    copy(Topic.BOUNDARIES, stored -> begun.test(stored.value().getOrigin()));
    copy(
        Topic.NAVET,
        stored ->
            StoredNavetRecord.decode(new String(stored.value(), UTF_8)).delivery()
                <= control.getDeliveries());
    copy(
        Topic.DELIVERIES,
        stored -> DeliveryMapping.number(stored.key()) <= control.getDeliveries());
    copy(Topic.SECRET, stored -> true);
    return stood;
  }

  private <V> void copy(Topic<V> topic, Predicate<BackupFile.Stored<V>> wanted) throws IOException {
    BackupFile.write(
        zip,
        topic,
        out ->
            StoredRows.forEachRecord(
                cluster,
                topic,
                (record, value) -> {
                  BackupFile.Stored<V> stored =
                      new BackupFile.Stored<>(
                          record.partition(), record.timestamp(), record.key(), value);
                  if (wanted.test(stored)) {
                    out.accept(stored);
                  }
                }));
  }
}
