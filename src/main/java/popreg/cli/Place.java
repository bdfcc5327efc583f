package popreg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.kafka.Cluster;
import popreg.kafka.serde.RegistryUrl;
import popreg.register.RefusedException;

/** The options that say where a lasting register is. */
final class Place {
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
      names = "--name",
      paramLabel = "NAME",
      description = "The prefix of the register's topics (default: ${DEFAULT-VALUE}).")
  private String name = "popreg";

  @Option(
      names = "--accept-lost-notifications",
      description = "Go on although producers' records were removed before they were read.")
  private boolean acceptLostNotifications;

  @Mixin private ConfigOption config;

  /** The site of a register that may not exist yet. */
  Site site(Terminal terminal) throws IOException {
    check(terminal);
    Map<String, String> properties = config.properties();
    Site site =
        bootstrapServers == null || schemaRegistry == null
            ? Site.embedded(data, name, properties)
            : Site.outside(data, new Cluster(name, bootstrapServers, schemaRegistry, properties));
    return site.checked(terminal::note, acceptLostNotifications);
  }

  /** The site of a register that must exist. A mistyped path leaves no directory behind. */
  Site existingSite(Terminal terminal) throws IOException {
    check(terminal);
    if (bootstrapServers == null && !DataDirectory.exists(data)) {
      throw new RefusedException(
          "There is no register in "
              + data
              + ". Check --data, or create one with 'popreg ingest'.");
    }
    return site(terminal);
  }

  private void check(Terminal terminal) {
    if ((bootstrapServers == null) != (schemaRegistry == null)) {
      throw terminal.wrongCall("Give both --bootstrap-servers and --schema-registry, or neither.");
    }
    if (schemaRegistry != null && !RegistryUrl.areValid(schemaRegistry)) {
      throw terminal.wrongCall(RegistryUrl.EXPECTED);
    }
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
      throw terminal.wrongCall(
          "--name takes up to 100 letters, digits, dots, hyphens and underscores.");
    }
  }
}
