package popreg.kafka;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Picks the settings of an operator that Kafka may be given. The list says what is allowed, so a
 * setting that a later Kafka adds cannot change a figure before someone has looked at it.
 */
public final class AllowedSettings {
  private static final String TOPIC_PREFIX = "topic.";

  /** Kafka Streams gives a setting with one of these prefixes to that client alone. */
  private static final Pattern CLIENT_PREFIX =
      Pattern.compile("^((producer|admin|((main|restore|global)\\.)?consumer)\\.)+");

  private static final Pattern CONNECTION =
      names(
          """
          sasl.* ssl.* security.* config.providers config.providers.* client.id client.rack
          client.dns.lookup connections.max.idle.ms metadata.* reconnect.* retry.* socket.*
          send.buffer.bytes receive.buffer.bytes bootstrap.resolve.timeout.ms
          """);

  private static final Pattern TIMEOUTS =
      names(
          """
          request.timeout.ms default.api.timeout.ms delivery.timeout.ms max.block.ms task.timeout.ms
          transaction.timeout.ms session.timeout.ms heartbeat.interval.ms max.poll.interval.ms
          """);

  private static final Pattern TUNING =
      names(
          """
          batch.size linger.ms buffer.memory buffer.memory.allocation.strategy compression.*
          max.request.size fetch.* max.partition.fetch.bytes max.poll.records poll.ms
          num.stream.threads num.standby.replicas replication.factor commit.interval.ms
          buffered.records.per.partition statestore.cache.max.bytes cache.max.bytes.buffering
          max.task.idle.ms acceptable.recovery.lag max.warmup.replicas probing.rebalance.interval.ms
          rack.aware.* client.tag.* state.cleanup.delay.ms rocksdb.config.setter application.server
          """);

  private static final Pattern MONITORING =
      names(
          """
          metric.reporters metrics.* enable.metrics.push built.in.metrics.version
          log.summary.interval.ms
          """);

  /** A topic's settings that remove no record. */
  private static final Pattern TOPIC =
      names(
          """
          topic.min.insync.replicas topic.segment.* topic.compression.* topic.max.message.bytes
          topic.min.cleanable.dirty.ratio topic.flush.* topic.confluent.placement.constraints
          """);

  /** {@link Schemas} reads these, under Confluent's names. Kafka's clients have no use for them. */
  private static final Pattern REGISTRY =
      names(
          """
          default.value.serde schema.registry.* basic.auth.* bearer.auth.* auto.register.schemas
          use.latest.* use.schema.id latest.* id.compatibility.strict normalize.schemas avro.*
          specific.avro.* *.name.strategy *.schema.id.* max.schemas.per.subject proxy.* http.*
          max.retries retries.*
          """);

  /** These name a class of the operator's own, which may read settings under any other name. */
  private static final Pattern PLUG_INS =
      names(
          """
          sasl.*.class ssl.*.class security.providers metric.reporters rocksdb.config.setter
          default.value.serde
          """);

  /** Kafka's clients list none of these, but they are no plug-in's. */
  private static final Pattern RESERVED =
      names("topic.* internal.* __* partitioner.* retention.* cleanup.policy");

  private final Map<String, String> clients = new TreeMap<>();
  private final Map<String, String> topics = new TreeMap<>();
  private final Map<String, String> leftOut = new TreeMap<>();

  public AllowedSettings(Map<String, String> custom) {
    boolean hasPlugIn =
        custom.entrySet().stream()
            .anyMatch(each -> !each.getValue().isEmpty() && is(PLUG_INS, bare(each.getKey())));
    custom.forEach(
        (name, value) -> {
          String bare = bare(name);
          if (is(TOPIC, name)) {
            topics.put(name.substring(TOPIC_PREFIX.length()), value);
          } else if (isListed(bare, value)) {
            clients.put(name, value);
          } else if (!is(REGISTRY, name)) {
            boolean ofPlugIn = hasPlugIn && !isKnownToKafka(bare) && !is(RESERVED, bare);
            (ofPlugIn ? clients : leftOut).put(name, value);
          }
        });
  }

  /** For every Kafka client, and for Kafka Streams. */
  Map<String, String> forClients() {
    return clients;
  }

  /** For every topic that is created, without their prefix. */
  Map<String, String> forTopics() {
    return topics;
  }

  /**
   * The note that names what is left out, if anything is. A stray line may be part of a password or
   * a key, so one that does not look like a setting is not shown.
   */
  public Optional<String> note() {
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Left out of --config: "
                + leftOut.entrySet().stream()
                    .map(
                        each ->
                            looksLikeSetting(each) ? each.getKey() : "a line that is no setting")
                    .distinct()
                    .collect(Collectors.joining(", "))
                + ". Only settings for security, timeouts, tuning and the registry are used; those"
                + " that exact figures depend on are fixed.");
  }

  private static boolean looksLikeSetting(Map.Entry<String, String> line) {
    return isKnownToKafka(line.getKey())
        || (line.getKey().matches("[\\w-]{1,40}(\\.[\\w-]{1,40})+") && !line.getValue().isEmpty());
  }

  private static boolean isListed(String name, String value) {
    return switch (name) {
      // An idempotent producer refuses to start with any other value.
      case ProducerConfig.RETRIES_CONFIG -> value.matches("[1-9]\\d*");
      case ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION -> value.matches("[1-5]");
      default ->
          Stream.of(CONNECTION, TIMEOUTS, TUNING, MONITORING).anyMatch(list -> is(list, name));
    };
  }

  private static boolean isKnownToKafka(String name) {
    return ProducerConfig.configNames().contains(name)
        || ConsumerConfig.configNames().contains(name)
        || AdminClientConfig.configNames().contains(name)
        || StreamsConfig.configDef().names().contains(name);
  }

  private static String bare(String name) {
    return CLIENT_PREFIX.matcher(name).replaceFirst("");
  }

  private static boolean is(Pattern names, String name) {
    return names.matcher(name).matches();
  }

  /** Matches any of the words, in which a star stands for any text. */
  private static Pattern names(String words) {
    return Pattern.compile(
        words.strip().replace(".", "\\.").replace("*", ".*").replaceAll("\\s+", "|"));
  }
}
