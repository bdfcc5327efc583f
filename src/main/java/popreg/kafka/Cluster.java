package popreg.kafka;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A register's place: a Kafka cluster, a schema registry, and the name that prefixes its topics.
 *
 * @param properties all of the operator's own properties; Kafka gets only the {@link
 *     AllowedSettings}
 */
public record Cluster(
    String name, String bootstrapServers, String registryUrl, Map<String, String> properties) {

  private static final int MOST_BATCH_BYTES = 256 << 10;

  /** A producer's default buffer of 32 MB, shared among the eight topics that it may write to. */
  private static final int BUFFER_BYTES_PER_TOPIC = 4 << 20;

  public String nameOf(Topic<?> topic) {
    return name + "." + topic.suffix();
  }

  /** The same with a property, unless the operator has set it. */
  public Cluster withDefault(String property, String value) {
    Map<String, String> all = new HashMap<>(properties);
    all.putIfAbsent(property, value);
    return new Cluster(name, bootstrapServers, registryUrl, all);
  }

  /** The topology's application id, and so its consumer group. */
  public String applicationId() {
    return name + ".internal";
  }

  /** What every client is given. */
  public Map<String, Object> clientConfig() {
    Map<String, Object> config = new HashMap<>();
    config.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    config.put(ProducerConfig.LINGER_MS_CONFIG, 100);
    config.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, 20);
    config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    config.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
    config.putAll(new AllowedSettings(properties).forClients());
    config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    return config;
  }

  /**
   * The same for a client that writes to a register of so many partitions. A producer sets a whole
   * batch aside for each partition. If those do not fit in its buffer, it sends every record by
   * itself, and the broker flushes each to disk.
   */
  public Map<String, Object> writerConfig(int partitions) {
    Map<String, Object> config = clientConfig();
    config.putIfAbsent(
        ProducerConfig.BATCH_SIZE_CONFIG,
        Math.min(MOST_BATCH_BYTES, BUFFER_BYTES_PER_TOPIC / partitions));
    return config;
  }

  public Admin admin() {
    return Admin.create(clientConfig());
  }

  /** A producer that neither loses nor repeats records; transactional if it is given an id. */
  Producer<String, byte[]> producer(@Nullable String transactionalId) {
    Map<String, Object> config = writerConfig(Topics.partitionCount(this, Topic.JOURNAL));
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId);
    return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
  }

  /** A consumer outside any group, which sees only committed records and skips no lost ones. */
  Consumer<String, byte[]> consumer() {
    Map<String, Object> config = clientConfig();
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
    config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** The serde for the topic's values. */
  public <V> Serde<V> serde(Topic<V> topic) {
    return schemas().serde(topic);
  }

  Schemas schemas() {
    return new Schemas(registryUrl, properties);
  }

  /** Leaves out the properties, which may hold passwords. */
  @Override
  public String toString() {
    return name + " at " + bootstrapServers;
  }
}
