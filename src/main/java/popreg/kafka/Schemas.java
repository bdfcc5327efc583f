package popreg.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import popreg.kafka.serde.AvroSerde;
import popreg.kafka.serde.RegistryClient;
import popreg.register.RefusedException;

/** A register's schema registry, reached through our serde or the site's own. */
final class Schemas {
  private final String registryUrl;
  private final Map<String, String> properties;

  Schemas(String registryUrl, Map<String, String> properties) {
    this.registryUrl = registryUrl;
    this.properties = properties;
  }

  /** The serde for the topic's values. */
  @SuppressWarnings("unchecked") // The topic's type, or the site, vouches for what a serde reads.
  <V> Serde<V> serde(Topic<V> topic) {
    if (topic.type() == byte[].class) {
      return (Serde<V>) Serdes.ByteArray();
    }
    AvroSerde.trustGeneratedClasses();
    String siteClass = properties.get(Cluster.SERDE_PROPERTY);
    if (siteClass == null) {
      return new AvroSerde<>(topic.type(), registry());
    }
    Map<String, Object> config = new HashMap<>(properties);
    config.put("schema.registry.url", registryUrl);
    config.put("specific.avro.reader", true);
    try {
      Serde<V> serde =
          Class.forName(siteClass).asSubclass(Serde.class).getConstructor().newInstance();
      serde.configure(config, false);
      return serde;
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new RefusedException(
          Cluster.SERDE_PROPERTY
              + " names "
              + siteClass
              + ", which could not be loaded as a Serde."
              + " Check the name, and put its jars in POPREG_CLASSPATH.",
          e);
    }
  }

  /** Fails soon, and in plain words, if the registry does not answer. */
  void checkReachable() {
    ownRegistry().ifPresent(RegistryClient::checkReachable);
  }

  /** Registers a topic's schema, for subscribers to find. */
  void announce(String name, Topic<?> topic) {
    if (topic.type() != byte[].class) {
      ownRegistry()
          .ifPresent(
              registry -> registry.register(name, SpecificData.get().getSchema(topic.type())));
    }
  }

  /** Our client of the registry, unless the site's serde brings its own. */
  private Optional<RegistryClient> ownRegistry() {
    return properties.containsKey(Cluster.SERDE_PROPERTY)
        ? Optional.empty()
        : Optional.of(registry());
  }

  RegistryClient registry() {
    return new RegistryClient(registryUrl, properties);
  }
}
