package popreg.app;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Cluster;
import popreg.register.RefusedException;

/**
 * Where a register is, and how to reach it.
 *
 * @param data the data directory; with an outside cluster it holds only local copies
 * @param outside null for the embedded broker
 * @param properties the user's own settings for Kafka and the schema registry
 * @param acceptLostNotifications whether to go on without producers' records that were removed
 *     before they were read
 * @param ports those that the user has asked for in this call; 0 asks for any free one
 */
public record RegisterLocation(
    Path data,
    String name,
    @Nullable Outside outside,
    Map<String, String> properties,
    boolean acceptLostNotifications,
    Map<LastingPorts.Server, Integer> ports) {

  /**
   * The addresses of a cluster that popreg does not run itself.
   *
   * @param shared the directory through which its instances share one warehouse, or null
   */
  public record Outside(String bootstrapServers, String schemaRegistry, @Nullable Path shared) {}

  /** The register with the usual name, on the embedded broker. */
  public static RegisterLocation embedded(Path data, Map<String, String> properties) {
    return new RegisterLocation(data, "popreg", null, properties, false, Map.of());
  }

  /** Only the cluster can tell whether an outside one does. */
  public boolean mayHoldRegister() {
    return outside != null || DataDirectory.exists(data);
  }

  /** Refuses a directory that has no register, so that a mistyped path leaves nothing behind. */
  public RegisterLocation existing() {
    if (!mayHoldRegister()) {
      throw new RefusedException(
          "There is no register in "
              + data
              + ". Check --data, or create one with 'popreg ingest'.");
    }
    return this;
  }

  /** The warehouse is found by the register's name, since a reader cannot ask Kafka for its id. */
  public Path warehouse() {
    return data.resolve("local").resolve("warehouse").resolve(name);
  }

  Cluster cluster(String bootstrapServers, String schemaRegistry) {
    return new Cluster(name, bootstrapServers, schemaRegistry, properties);
  }

  /** Leaves out the properties and the registry's URL, which may hold passwords. */
  @Override
  public String toString() {
    return name + " in " + data;
  }
}
