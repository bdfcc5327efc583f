package popreg.kafka.serde;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import popreg.register.RefusedException;

/**
 * An operator's properties as a registry client reads them. Confluent's clients take each name with
 * or without a prefix.
 */
record RegistrySettings(Map<String, String> properties) {
  private static final String PREFIX = "schema.registry.";

  /** The prefixed name counts first. An empty value is none. */
  Optional<String> text(String name) {
    return Optional.ofNullable(properties.getOrDefault(PREFIX + name, properties.get(name)))
        .filter(value -> !value.isEmpty());
  }

  /** The value of a property that another one, {@code neededBy}, cannot do without. */
  String required(String name, String neededBy) {
    return text(name)
        .orElseThrow(
            () -> new RefusedException(neededBy + " needs " + name + ". Add it to --config."));
  }

  boolean flag(String name, boolean usual) {
    return switch (text(name).orElse(Boolean.toString(usual)).toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new RefusedException(name + " in --config must be true or false.");
    };
  }

  int millis(String name, int usual) {
    String value = text(name).orElse(Integer.toString(usual));
    if (!value.matches("0*[1-9]\\d{0,8}")) {
      throw new RefusedException(name + " in --config must be a number of milliseconds above 0.");
    }
    return Integer.parseInt(value);
  }

  /** Under Kafka's names. Only prefixed ones count: the others are for the brokers. */
  Map<String, String> tls() {
    Map<String, String> tls = new HashMap<>();
    properties.forEach(
        (name, value) -> {
          if (name.startsWith(PREFIX + "ssl.")) {
            tls.put(name.substring(PREFIX.length()), value);
          }
        });
    return tls;
  }

  /** Leaves out the properties, which may hold passwords. */
  @Override
  public String toString() {
    return "registry settings";
  }
}
