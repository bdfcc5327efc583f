package popreg.warehouse.build;

import java.io.IOException;
import java.time.Instant;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import popreg.avro.CountsRecord;
import popreg.avro.DeliveryRecord;
import popreg.avro.JournalRecord;
import popreg.avro.RejectionRecord;
import popreg.avro.ReleaseManifestRecord;
import popreg.avro.ReleaseRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.DeliveryMapping;
import popreg.kafka.mapping.FiguresMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.LifeTableMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.kafka.mapping.OvercoverageMapping;
import popreg.register.Arrival;
import popreg.register.Marker;
import popreg.warehouse.Documents;
import popreg.warehouse.FigureRows;
import popreg.warehouse.JournalRows;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;

/** How one topic's records become the rows of one part. */
public record TopicCopy<V>(Part part, Topic<V> topic, RowMapper<V> mapper) {

  /** Turns a record into rows. */
  public interface RowMapper<V> {
    void map(V record, int partition, Consumer<@Nullable Object[]> rows);
  }

  public static final TopicCopy<CountsRecord> RUNNING_COUNTS =
      new TopicCopy<>(
          Part.RUNNING_COUNTS,
          Topic.COUNTS,
          (record, unused, rows) -> FigureRows.of(FiguresMapping.fromAvro(record), rows));

  public static final TopicCopy<ReleaseRecord> RELEASES =
      new TopicCopy<>(
          Part.RELEASES,
          Topic.RELEASES,
          (record, unused, rows) -> {
            ReleaseManifestRecord seal = record.getManifest();
            if (seal == null) {
              FigureRows.of(FiguresMapping.fromAvro(record), rows);
            } else {
              FigureRows.ofSeal(
                  YearMonth.parse(record.getRelease()),
                  seal.getMunicipalities(),
                  seal.getPopulation(),
                  rows);
            }
          });

  public static final TopicCopy<DeliveryRecord> DELIVERIES =
      new TopicCopy<>(
          Part.DELIVERIES,
          Topic.DELIVERIES,
          (record, unused, rows) ->
              DeliveryMapping.summary(record)
                  .ifPresent(summary -> rows.accept(new Object[] {"", Documents.write(summary)})));

  public static final TopicCopy<RejectionRecord> REJECTIONS =
      new TopicCopy<>(
          Part.REJECTIONS,
          Topic.REJECTED,
          (record, unused, rows) -> {
            if (!FindingMapping.isWithdrawn(record)) {
              rows.accept(
                  new Object[] {
                    Long.toString(record.getOrigin().getDelivery()),
                    Documents.write(FindingMapping.fromAvro(record))
                  });
            }
          });

  /** The copies of all that intake, the topology and the annual worker publish. */
  public static final List<TopicCopy<?>> OUTPUTS =
      List.of(
          RUNNING_COUNTS,
          RELEASES,
          DELIVERIES,
          documents(
              Part.FINDINGS,
              Topic.FINDINGS,
              FindingMapping::fromAvro,
              finding -> finding.rule().name()),
          REJECTIONS,
          documents(
              Part.LIFE_TABLE_VERSIONS,
              Topic.LIFE_TABLES,
              record ->
                  new Documents.LifeTableVersion(
                      record.getVersion(), LifeTableMapping.fromAvro(record)),
              version -> version.table().scope().period()),
          documents(
              Part.OVERCOVERAGE_VERSIONS,
              Topic.OVERCOVERAGE,
              record ->
                  new Documents.OvercoverageVersion(
                      record.getVersion(), OvercoverageMapping.fromAvro(record)),
              version -> ""));

  private static <V, D> TopicCopy<V> documents(
      Part part, Topic<V> topic, Function<V, D> decode, Function<D, String> tag) {
    return new TopicCopy<>(
        part,
        topic,
        (record, unused, rows) -> {
          D document = decode.apply(record);
          rows.accept(new Object[] {tag.apply(document), Documents.write(document)});
        });
  }

  /**
   * The copy of the journal. It keeps the last marker of each partition in the map that it is
   * given.
   */
  public static TopicCopy<JournalRecord> histories(Map<Integer, Marker> markers) {
    return new TopicCopy<>(
        Part.HISTORIES,
        Topic.JOURNAL,
        (entry, partition, rows) -> {
          if (entry.getNotification() != null) {
            rows.accept(
                JournalRows.of(
                    new Arrival(
                        NotificationMapping.fromAvro(entry.getNotification()),
                        NotificationMapping.fromAvro(entry.getOrigin()),
                        markers.getOrDefault(partition, Marker.NONE))));
          } else if (entry.getMarker() != null) {
            markers.put(partition, ControlMapping.fromAvro(entry.getMarker()));
          }
        });
  }

  /** Copies the records that follow those in the files, and returns the files from now on. */
  Manifest.PartFiles extend(
      Manifest.PartFiles before, Cluster cluster, TopicReader.End end, PartWriter writer)
      throws IOException {
    AtomicLong written = new AtomicLong(before.updated().toEpochMilli());
    try (writer;
        TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      if (!before.positions().isEmpty()) {
        reader.seek(before.positions());
      }
      Consumer<ConsumerRecord<String, byte[]>> copy =
          record -> {
            written.accumulateAndGet(record.timestamp(), Math::max);
            Consumer<@Nullable Object[]> rows = writer.add(record.key(), record.offset());
            if (record.value() != null) {
              mapper.map(reader.decode(record.value()), record.partition(), rows);
            }
          };
      // The counts have few keys and large records, most of which a later one replaces.
      Map<String, ConsumerRecord<String, byte[]>> last = new HashMap<>();
      reader.readTo(
          end, part == Part.RUNNING_COUNTS ? record -> last.put(record.key(), record) : copy);
      last.values().forEach(copy);
      return new Manifest.PartFiles(
          writer.finish(before.segments()),
          reader.positions(),
          Instant.ofEpochMilli(written.get()),
          null);
    }
  }
}
