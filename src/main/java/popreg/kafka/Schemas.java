package popreg.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.CustomSerde;
import popreg.kafka.serde.IncomingDecoder;
import popreg.kafka.serde.RegistryClient;
import popreg.kafka.serde.Subjects;

/** A register's schema registry, reached through our serde or the operator's own. */
final class Schemas {
  private final String registryUrl;
  private final Map<String, String> properties;

  Schemas(String registryUrl, Map<String, String> properties) {
    this.registryUrl = registryUrl;
    this.properties = properties;
  }

  /** The serde for the topic's values. */
  @SuppressWarnings("unchecked") // The topic's type vouches for what a serde reads.
  <V> Serde<V> serde(Topic<V> topic) {
    if (topic.type() == byte[].class) {
      return (Serde<V>) Serdes.ByteArray();
    }
    return CustomSerde.<V>load(registryUrl, properties)
        .orElseGet(() -> new AvroSerde<>(topic.type(), registry()));
  }

  /** A decoder of producers' records; its constructor explains the arguments. */
  IncomingDecoder incoming(Runnable readOwnRecord, Consumer<String> note) {
    return new IncomingDecoder(
        registry(),
        CustomSerde.load(registryUrl, properties).map(Serde::deserializer).orElse(null),
        readOwnRecord,
        IncomingDecoder.LASTING_REFUSAL,
        note);
  }

  /** Fails soon, and in plain words, if the registry does not answer. */
  void checkReachable() {
    ownRegistry().ifPresent(RegistryClient::checkReachable);
  }

  /**
   * Registers the schemas of these topics, given by name, for producers and subscribers to find. If
   * the operator forbids that, it checks that those which popreg writes with are there.
   */
  void announce(Map<String, Topic<?>> topics) {
    ownRegistry().ifPresent(registry -> announce(new TreeMap<>(topics), registry.subjects()));
  }

  private static void announce(Map<String, Topic<?>> topics, Subjects subjects) {
    AvroSerde.trustGeneratedClasses();
    Schema incoming = schemaOf(Topic.NOTIFICATIONS);
    Optional<String> forProducers =
        topics.keySet().stream()
            .filter(name -> Topic.NOTIFICATIONS.equals(topics.get(name)) && subjects.mayRegister())
            .findAny();
    // The producers' topic is announced last, so it shows that an earlier start did all of this.
    if (forProducers.filter(name -> subjects.isAnnounced(name, incoming)).isPresent()) {
      subjects.keepOpenToProducers(forProducers.get());
      return;
    }
    List<String> missing = new ArrayList<>();
    topics.forEach(
        (name, topic) -> {
          if (topic.type() != byte[].class
              && !topic.equals(Topic.NOTIFICATIONS)
              && !subjects.announce(name, schemaOf(topic))) {
            missing.add(Subjects.of(name));
          }
        });
    if (!missing.isEmpty()) {
      throw subjects.missing(missing);
    }
    forProducers.ifPresent(name -> subjects.announceToProducers(name, incoming));
  }

  private static Schema schemaOf(Topic<?> topic) {
    return SpecificData.get().getSchema(topic.type());
  }

  /** Our client of the registry, unless the custom serde brings its own. */
  private Optional<RegistryClient> ownRegistry() {
    return properties.containsKey(CustomSerde.PROPERTY)
        ? Optional.empty()
        : Optional.of(registry());
  }

  private RegistryClient registry() {
    return new RegistryClient(registryUrl, properties);
  }
}
