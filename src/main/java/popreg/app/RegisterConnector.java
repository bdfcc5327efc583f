package popreg.app;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.slf4j.LoggerFactory;
import popreg.app.DirectoryLock.Holder;
import popreg.files.Directories;
import popreg.kafka.Cluster;
import popreg.kafka.LostNotifications;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.Topics;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;
import popreg.register.RefusedException;
import popreg.topology.ChangelogKeys;

/** Opens a register for the length of one command: its data directory, and its cluster. */
public final class RegisterConnector {
  /**
   * A broker that has just started flushes files for each partition, which a slow disk drags out.
   */
  private static final String EMBEDDED_TIMEOUT_MS = "300000";

  private final RegisterLocation location;
  private final Environment environment;
  private final boolean temporary;

  /** A command's work on the open register. */
  public interface Work<T> {
    T run(Register register) throws IOException;
  }

  public RegisterConnector(RegisterLocation location, Environment environment) {
    this(location, environment, false);
  }

  private RegisterConnector(RegisterLocation location, Environment environment, boolean temporary) {
    this.location = location;
    this.environment = environment;
    this.temporary = temporary;
  }

  /** A connector for an embedded register that is deleted when the work ends. */
  public static RegisterConnector temporary(Map<String, String> properties, Environment environment)
      throws IOException {
    return new RegisterConnector(
        RegisterLocation.embedded(Files.createTempDirectory("popreg-"), properties),
        environment,
        true);
  }

  /** Starts what the register needs, does the work, and stops it all again. */
  public <T> T use(Work<T> work) throws IOException {
    return use(work, Need.RESULTS);
  }

  /** The same for work that relies on other topics than those of the results. */
  <T> T use(Work<T> work, Need... needs) throws IOException {
    return open(Holder.COMMAND, work, needs);
  }

  /** The same for work that must be possible although the register has lost records. */
  <T> T useWhateverIsLost(Work<T> work) throws IOException {
    return open(Holder.COMMAND, work);
  }

  /** The same for a service, which other commands will wait for and then work beside. */
  public <T> T serve(Work<T> work) throws IOException {
    return open(Holder.SERVICE, work, Need.values());
  }

  <T> T open(Holder role, Work<T> work, Need... needs) throws IOException {
    try (Resources resources = new Resources()) {
      if (temporary) {
        resources.open(() -> () -> Directories.delete(location.data()));
      }
      DataDirectory data = resources.open(() -> new DataDirectory(location.data(), role));
      Logs.sendTo(data.log());
      try {
        return run(role, data, resources, work, needs);
      } catch (UsageException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw resources.wasInterrupted()
            ? new RefusedException("Interrupted.", e)
            : explained(e, data);
      }
    }
  }

  private <T> T run(
      Holder role, DataDirectory data, Resources resources, Work<T> work, Need... needs)
      throws IOException {
    Sharing sharing =
        data.isBesideService()
            ? Sharing.SERVICE
            : location.outside() == null ? Sharing.NONE : Sharing.CLUSTER;
    CurrentMarker marker = new CurrentMarker(location);
    AtomicBoolean current = new AtomicBoolean();
    if (sharing != Sharing.SERVICE) {
      marker.remove();
      // Resources close in reverse order, so this comes after the broker's stop.
      resources.open(
          () ->
              () -> {
                if (current.get()) {
                  marker.write();
                }
              });
    }
    Cluster cluster = connect(data, resources, role == Holder.SERVICE);
    TopicCheck topics = checkTopics(cluster, sharing);
    topics.require(needs);
    boolean serving = role == Holder.SERVICE;
    if (serving) {
      topics.note().ifPresent(environment.notes());
    }
    Supplier<TopicCheck> check =
        serving ? () -> new TopicCheck(cluster, ChangelogKeys::lacksKeys) : () -> topics;
    // No one will ask a temporary register about a person, unless it is served.
    Register register =
        new Register(
            new Register.Connection(
                location, cluster, data, resources, check, serving || !temporary),
            sharing,
            environment);
    boolean marks = sharing == Sharing.NONE && !temporary;
    try {
      T result = work.run(register);
      if (!serving) {
        // The work may stop for one of these faults, and should then name it only once.
        topics.note().ifPresent(environment.notes());
      }
      current.set(marks && leavesCurrent(register, check));
      return result;
    } catch (RefusedException | UsageException e) {
      current.set(marks && !resources.wasInterrupted() && leavesCurrent(register, check));
      throw e;
    }
  }

  /**
   * Copies the last writes to the warehouse, if there is one, and says whether it then holds all.
   * While the topics have a fault, readers must go on starting the broker, which reports it.
   */
  private static boolean leavesCurrent(Register register, Supplier<TopicCheck> topics) {
    try {
      return register.warehouse().manifest().isPresent()
          && topics.get().note().isEmpty()
          && new CatchUp(register).copyCommitted().isWhole();
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(RegisterConnector.class)
          .warn("The next reader will have to update the warehouse", e);
      return false;
    }
  }

  private TopicCheck checkTopics(Cluster cluster, Sharing sharing) {
    TopicCheck topics = new TopicCheck(cluster, ChangelogKeys::lacksKeys);
    if (location.acceptLostNotifications() && topics.hasLostNotifications()) {
      LostNotifications.accept(cluster);
      environment.note(
          "The register goes on without the records that "
              + cluster.nameOf(Topic.NOTIFICATIONS)
              + " lost. Each gap is listed among the rejected rows.");
      topics = topics.repeat();
    }
    // No tool can reach an embedded broker that every command refuses to work with.
    if (sharing == Sharing.NONE) {
      topics.mendSettings().ifPresent(environment.notes());
    }
    return topics;
  }

  private Cluster connect(DataDirectory data, Resources resources, boolean serving)
      throws IOException {
    LastingPorts ports = new LastingPorts(location);
    RegisterLocation.Outside outside = location.outside();
    if (data.isBesideService()) {
      if (ports.isChange()) {
        throw new RefusedException(
            "The service is running on other ports. Stop it, and give the ports when you start it again.");
      }
      ServiceState service = data.awaitService(state -> state.listeningFor(location));
      outside =
          requireNonNullElse(
              outside,
              new RegisterLocation.Outside(
                  service.bootstrapServers(), service.schemaRegistry(), null));
    }
    if (outside != null) {
      Cluster cluster = location.cluster(outside.bootstrapServers(), outside.schemaRegistry());
      Topics.checkReachable(cluster);
      return cluster;
    }
    EmbeddedRegistry registry =
        ports.start(
            LastingPorts.Server.REGISTRY,
            serving,
            port -> resources.open(() -> new EmbeddedRegistry(data.schemas(), port)),
            EmbeddedRegistry::port,
            environment.notes());
    EmbeddedBroker broker =
        ports.start(
            LastingPorts.Server.KAFKA,
            serving,
            port -> resources.open(() -> new EmbeddedBroker(data.broker(), !temporary, port)),
            EmbeddedBroker::port,
            environment.notes());
    return location
        .cluster(broker.bootstrapServers(), registry.url())
        .withDefault(ProducerConfig.MAX_BLOCK_MS_CONFIG, EMBEDDED_TIMEOUT_MS)
        .withDefault(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, EMBEDDED_TIMEOUT_MS);
  }

  /** A failure that we did not foresee goes to the log, which must outlast a temporary register. */
  private RefusedException explained(Exception failure, DataDirectory data) throws IOException {
    Optional<String> foreseen = Failures.explanation(failure);
    if (foreseen.isPresent()) {
      return new RefusedException(foreseen.get(), failure);
    }
    LoggerFactory.getLogger(RegisterConnector.class).error("The command failed", failure);
    Path log = data.log();
    if (temporary) {
      log = Files.write(Files.createTempFile("popreg-", ".log"), Files.readAllBytes(log));
    }
    return new RefusedException(
        Failures.describe(failure) + ". The details are in " + log + ".", failure);
  }
}
