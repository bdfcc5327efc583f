package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.LastingPorts;
import popreg.app.RegisterLocation;
import popreg.app.RegisterReader;
import popreg.app.UsageException;
import popreg.kafka.serde.RegistryUrl;

/** The options that say where a persistent register is. */
final class LocationOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The register's directory (default: ${DEFAULT-VALUE}). With an outside cluster it holds only local copies.")
  private Path data = Path.of("popreg-data");

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "An outside Kafka cluster, in place of the embedded broker.")
  private @Nullable String bootstrapServers;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "That cluster's schema registry.")
  private @Nullable String schemaRegistry;

  @Option(
      names = "--shared",
      paramLabel = "DIR",
      description =
          "A directory that all of that cluster's instances can reach. One builds the warehouse, and the others copy it from there.")
  private @Nullable Path shared;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The prefix of the register's topics (default: ${DEFAULT-VALUE}).")
  private String name = "popreg";

  @Option(
      names = "--accept-lost-notifications",
      description = "Go on although producers' records were removed before they were read.")
  private boolean acceptLostNotifications;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's port on 127.0.0.1, which is kept for later starts.")
  private @Nullable Integer kafkaPort;

  @Option(
      names = "--registry-port",
      paramLabel = "PORT",
      description = "The same for the embedded schema registry.")
  private @Nullable Integer registryPort;

  @Mixin private ConfigOption config;

  RegisterLocation location() throws IOException {
    check();
    return new RegisterLocation(
        data,
        name,
        bootstrapServers == null || schemaRegistry == null
            ? null
            : new RegisterLocation.Outside(bootstrapServers, schemaRegistry, shared),
        config.properties(),
        acceptLostNotifications,
        ports());
  }

  private Map<LastingPorts.Server, Integer> ports() {
    Map<LastingPorts.Server, Integer> ports = new EnumMap<>(LastingPorts.Server.class);
    Optional.ofNullable(kafkaPort).ifPresent(port -> ports.put(LastingPorts.Server.KAFKA, port));
    Optional.ofNullable(registryPort)
        .ifPresent(port -> ports.put(LastingPorts.Server.REGISTRY, port));
    ports.forEach(
        (server, port) ->
            UsageException.checkRange("--" + server.code() + "-port", port, 0, 65_535));
    if (!ports.isEmpty() && bootstrapServers != null) {
      throw new UsageException(
          "--kafka-port and --registry-port are for the embedded broker, not for --bootstrap-servers.");
    }
    if (kafkaPort != null && kafkaPort != 0 && kafkaPort.equals(registryPort)) {
      throw new UsageException("Give --kafka-port and --registry-port a port each.");
    }
    return ports;
  }

  /** A reader of the register, which must exist. */
  RegisterReader reader(Terminal terminal) throws IOException {
    return new RegisterReader(location(), terminal.environment());
  }

  private void check() {
    if ((bootstrapServers == null) != (schemaRegistry == null)) {
      throw new UsageException("Give both --bootstrap-servers and --schema-registry, or neither.");
    }
    if (shared != null && bootstrapServers == null) {
      throw new UsageException("--shared is for an outside cluster. Give --bootstrap-servers too.");
    }
    if (schemaRegistry != null && !RegistryUrl.areValid(schemaRegistry)) {
      throw new UsageException(RegistryUrl.EXPECTED);
    }
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
      throw new UsageException(
          "--name takes up to 100 letters, digits, dots, hyphens and underscores.");
    }
  }
}
