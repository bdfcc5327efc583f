package popreg.kafka.serde;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.serialization.Serde;
import popreg.register.RefusedException;

/** Loads the serde that an operator has named in place of ours. */
public final class CustomSerde {
  /** The property that names its class. */
  public static final String PROPERTY = "default.value.serde";

  private CustomSerde() {}

  /**
   * A new instance, configured as Confluent's serde expects; empty if the operator has named none.
   */
  @SuppressWarnings("unchecked") // The custom vouches for what its serde reads.
  public static <V> Optional<Serde<V>> load(String registryUrl, Map<String, String> properties) {
    String name = properties.get(PROPERTY);
    if (name == null) {
      return Optional.empty();
    }
    AvroSerde.trustGeneratedClasses();
    Map<String, Object> config = new HashMap<>(properties);
    config.put("schema.registry.url", registryUrl);
    config.put("specific.avro.reader", true);
    // Our readers and subscribers expect the schema's id in the value, and look at no header.
    config.remove("value.schema.id.serializer");
    try {
      Serde<V> serde = Class.forName(name).asSubclass(Serde.class).getConstructor().newInstance();
      serde.configure(config, false);
      return Optional.of(serde);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new RefusedException(
          PROPERTY
              + " names "
              + name
              + ", which could not be loaded as a Serde."
              + " Check the name, and put its jars in POPREG_CLASSPATH.",
          e);
    }
  }
}
