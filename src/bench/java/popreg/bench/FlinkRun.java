package popreg.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.serialization.Deserializer;
import popreg.avro.JournalRecord;
import popreg.avro.NotificationRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.RegistryClient;

/** The same counts in Flink SQL on RocksDB, from the journal to a topic, exactly once. */
public final class FlinkRun {
  /** The job runs in this process, so its clock can start at its first record. */
  private static final AtomicLong FIRST_RECORD = new AtomicLong();

  private static final String COUNT =
      """
      INSERT INTO counts
      SELECT municipality || '/' || cohort, CAST(COUNT(*) AS STRING)
      FROM (SELECT LAST_VALUE(municipality) AS municipality, LAST_VALUE(cohort) AS cohort FROM journal GROUP BY person)
      WHERE municipality <> ''
      GROUP BY municipality || '/' || cohort
      """;

  /** For untidy traffic: the greatest stamp is that of the latest date, and ends in its place. */
  private static final String COUNT_BY_DATE =
      """
      INSERT INTO counts
      SELECT LPAD(CAST(place AS STRING), 4, '0') || '/' || cohort, CAST(COUNT(*) AS STRING)
      FROM (SELECT MOD(MAX(stamp), 10000) AS place, LAST_VALUE(cohort) AS cohort FROM journal GROUP BY person)
      WHERE place <> 0
      GROUP BY LPAD(CAST(place AS STRING), 4, '0') || '/' || cohort
      """;

  private FlinkRun() {}

  /**
   * Flink's own format for the registry needs a jar that is not on Maven Central, so it gets the
   * other programs' decoder.
   */
  private static final class Rows implements DeserializationSchema<Row> {
    private static final long serialVersionUID = 1;
    private final String[] arguments;
    private final boolean tidy;
    private transient Deserializer<JournalRecord> decoder;

    Rows(String[] arguments) {
      this.arguments = arguments;
      tidy = Peer.phase(arguments) == Peer.Phase.TIDY;
    }

    @Override
    public void open(InitializationContext context) {
      decoder =
          new AvroSerde<>(JournalRecord.class, new RegistryClient(arguments[1], Map.of()))
              .deserializer();
    }

    @Override
    public Row deserialize(byte[] value) {
      if (FIRST_RECORD.get() == 0) {
        FIRST_RECORD.compareAndSet(0, System.nanoTime());
      }
      NotificationRecord record = decoder.deserialize("journal", value).getNotification();
      return record == null
          ? null
          : Row.of(
              record.getPerson(),
              tidy ? Objects.toString(record.getMunicipality(), "") : stamp(record),
              record.getSex() == null
                  ? null
                  : record.getSex().name() + "/" + record.getBirthDate().getYear());
    }

    /** The date, the row's nine-digit id and the municipality, or 0 for none, as one number. */
    private static long stamp(NotificationRecord record) {
      return (record.getDate().toEpochDay() * 1_000_000_000 + Long.parseLong(record.getId()))
              * 10_000
          + Integer.parseInt(Objects.toString(record.getMunicipality(), "0"));
    }

    @Override
    public boolean isEndOfStream(Row next) {
      return false;
    }

    @Override
    public TypeInformation<Row> getProducedType() {
      return Types.ROW_NAMED(
          new String[] {"person", tidy ? "municipality" : "stamp", "cohort"},
          Types.STRING,
          tidy ? Types.STRING : Types.LONG,
          Types.STRING);
    }
  }

  private static Configuration settings(String directory) {
    Map<String, String> settings = new HashMap<>();
    settings.put(
        "parallelism.default",
        Integer.toString(Math.min(4, Runtime.getRuntime().availableProcessors())));
    settings.put("pipeline.object-reuse", "true");
    settings.put("rest.bind-address", "127.0.0.1");
    settings.put("rest.address", "127.0.0.1");
    settings.put("jobmanager.bind-host", "127.0.0.1");
    settings.put("taskmanager.bind-host", "127.0.0.1");
    settings.put("restart-strategy.type", "none");
    settings.put("state.backend.type", "rocksdb");
    settings.put("state.backend.rocksdb.use-bloom-filter", "true");
    settings.put("state.backend.rocksdb.compression.per.level", "LZ4_COMPRESSION");
    settings.put("taskmanager.memory.managed.size", "512m");
    settings.put("execution.checkpointing.interval", "1s");
    settings.put("execution.checkpointing.incremental", "true");
    settings.put("execution.checkpointing.dir", Path.of(directory).toUri().toString());
    settings.put("table.exec.mini-batch.enabled", "true");
    settings.put("table.exec.mini-batch.allow-latency", "1s");
    settings.put("table.exec.mini-batch.size", "100000");
    return Configuration.fromMap(settings);
  }

  public static void main(String[] arguments) throws Exception {
    Cluster cluster = Peer.cluster(arguments);
    Peer.Phase phase = Peer.phase(arguments);
    String output = Peer.topic(cluster, "flink");
    Configuration settings = settings(arguments[3]);
    Path savepoint = Path.of(arguments[3], "savepoint");
    if (phase == Peer.Phase.STEADY) {
      settings.setString("execution.state-recovery.path", Files.readString(savepoint));
    }
    StreamExecutionEnvironment environment =
        StreamExecutionEnvironment.getExecutionEnvironment(settings);
    StreamTableEnvironment tables = StreamTableEnvironment.create(environment);
    KafkaSourceBuilder<Row> journal =
        KafkaSource.<Row>builder()
            .setBootstrapServers(cluster.bootstrapServers())
            .setTopics(cluster.nameOf(Topic.JOURNAL))
            .setProperty("isolation.level", "read_committed")
            .setProperty("max.poll.records", "5000")
            .setValueOnlyDeserializer(new Rows(arguments));
    // A job that ends by itself keeps no state, so the others commit offsets to show where they
    // are.
    if (phase == Peer.Phase.TIDY) {
      journal.setBounded(OffsetsInitializer.latest());
    } else {
      journal.setGroupId(output);
    }
    tables.createTemporaryView(
        "journal",
        environment.fromSource(journal.build(), WatermarkStrategy.noWatermarks(), "journal"));
    tables.executeSql(
        """
        CREATE TABLE counts (cell STRING PRIMARY KEY NOT ENFORCED, persons STRING) WITH (
          'connector' = 'upsert-kafka', 'topic' = '%1$s', 'properties.bootstrap.servers' = '%2$s',
          'key.format' = 'raw', 'value.format' = 'raw', 'value.fields-include' = 'EXCEPT_KEY',
          'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = '%1$s',
          'properties.transaction.timeout.ms' = '60000', 'properties.compression.type' = 'lz4',
          'properties.batch.size' = '262144', 'properties.linger.ms' = '100')
        """
            .formatted(output, cluster.bootstrapServers()));
    TableResult job = tables.executeSql(phase == Peer.Phase.TIDY ? COUNT : COUNT_BY_DATE);
    if (phase == Peer.Phase.TIDY) {
      job.await();
    } else {
      try (Admin admin = cluster.admin()) {
        Peer.waitUntil(() -> Peer.hasRead(admin, output, cluster.nameOf(Topic.JOURNAL)));
      }
    }
    Peer.report(Peer.since(FIRST_RECORD.get()));
    if (phase != Peer.Phase.TIDY) {
      String directory = Path.of(arguments[3]).toUri().toString();
      Files.writeString(
          savepoint,
          job.getJobClient()
              .orElseThrow()
              .stopWithSavepoint(false, directory, SavepointFormatType.NATIVE)
              .get());
    }
    Peer.check(Peer.counts(cluster, "flink"), arguments);
    System.exit(0);
  }
}
