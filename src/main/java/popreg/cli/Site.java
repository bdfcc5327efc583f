package popreg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ParameterException;
import popreg.kafka.Cluster;
import popreg.kafka.Directories;
import popreg.kafka.LostNotifications;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.Topics;
import popreg.kafka.embedded.EmbeddedBroker;
import popreg.kafka.embedded.EmbeddedRegistry;
import popreg.register.RefusedException;
import popreg.topology.ChangelogKeys;

/** Where a register lives, for the length of one command: a cluster and a data directory. */
final class Site {
  /**
   * A broker that has just started flushes files for each partition, which a slow disk drags out.
   */
  private static final String EMBEDDED_TIMEOUT_MS = "300000";

  private final Path path;
  private final String name;
  private final Map<String, String> properties;
  private final @Nullable Cluster outside;
  private final boolean temporary;
  private Consumer<String> note = unused -> {};
  private boolean acceptingLoss;

  /** A command's work on the register. It returns the exit status. */
  interface Work {
    int run(Register register) throws IOException;
  }

  private Site(
      Path path,
      String name,
      Map<String, String> properties,
      @Nullable Cluster outside,
      boolean temporary) {
    this.path = path;
    this.name = name;
    this.properties = properties;
    this.outside = outside;
    this.temporary = temporary;
  }

  static Site embedded(Path data, String name, Map<String, String> properties) {
    return new Site(data, name, properties, null, false);
  }

  static Site outside(Path data, Cluster cluster) {
    return new Site(data, cluster.name(), cluster.properties(), cluster, false);
  }

  /** An embedded site that is deleted when the work ends. */
  static Site temporary(Map<String, String> properties) throws IOException {
    return new Site(Files.createTempDirectory("popreg-"), "popreg", properties, null, true);
  }

  /**
   * Says where notes about the topics go, and whether the register may go on without producers'
   * records that were lost.
   */
  Site checked(Consumer<String> notes, boolean acceptLostNotifications) {
    note = notes;
    acceptingLoss = acceptLostNotifications;
    return this;
  }

  /** Starts what the site needs, does the work, and stops it all again. */
  int use(Work work) throws IOException {
    return use(work, false, Need.RESULTS);
  }

  /** The same for work that relies on other topics than those of the results. */
  int use(Work work, Need... needs) throws IOException {
    return use(work, false, needs);
  }

  /** The same for a service, which other commands will wait for and then work beside. */
  int serve(Work work) throws IOException {
    return use(work, true, Need.values());
  }

  private int use(Work work, boolean serving, Need... needs) throws IOException {
    try (Resources resources = new Resources()) {
      if (temporary) {
        resources.open(() -> () -> Directories.delete(path));
      }
      DataDirectory data = resources.open(() -> new DataDirectory(path));
      if (serving && data.isGuest()) {
        throw data.inUse();
      }
      if (serving) {
        ServiceState.STARTING.save(data);
      }
      Logs.sendTo(data.log());
      try {
        Cluster cluster = connect(data, resources);
        Register.Company company =
            data.isGuest()
                ? Register.Company.SERVICE
                : outside == null ? Register.Company.NONE : Register.Company.CLUSTER;
        TopicCheck topics = checkTopics(cluster, company);
        topics.require(needs);
        if (serving) {
          topics.note().ifPresent(note);
          return work.run(
              new Register(
                  cluster,
                  data,
                  resources,
                  company,
                  () -> new TopicCheck(cluster, ChangelogKeys::lacksKeys)));
        }
        // The work may stop for one of these faults, and should then name it only once.
        int status = work.run(new Register(cluster, data, resources, company, () -> topics));
        topics.note().ifPresent(note);
        return status;
      } catch (ParameterException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw resources.wasInterrupted()
            ? new RefusedException("Interrupted.", e)
            : explained(e, data);
      }
    }
  }

  private TopicCheck checkTopics(Cluster cluster, Register.Company company) {
    TopicCheck topics = new TopicCheck(cluster, ChangelogKeys::lacksKeys);
    if (acceptingLoss && topics.hasLostNotifications()) {
      LostNotifications.accept(cluster);
      note.accept(
          "The register goes on without the records that "
              + cluster.nameOf(Topic.NOTIFICATIONS)
              + " lost. Each gap is listed among the rejected rows.");
      topics = topics.repeat();
    }
    // No tool can reach an embedded broker that every command refuses to work with.
    if (company == Register.Company.NONE) {
      topics.mendSettings().ifPresent(note);
    }
    return topics;
  }

  private Cluster connect(DataDirectory data, Resources resources) throws IOException {
    if (data.isGuest()) {
      ServiceState service = ServiceState.await(data, state -> !state.http().isEmpty());
      if (!service.name().equals(name)
          || (outside != null && !outside.bootstrapServers().equals(service.bootstrapServers()))) {
        throw new RefusedException(
            path
                + " is in use by the service of the register "
                + service.name()
                + " at "
                + service.bootstrapServers()
                + ". Name that register, or give another --data.");
      }
      Cluster served =
          outside != null
              ? outside
              : new Cluster(name, service.bootstrapServers(), service.schemaRegistry(), properties);
      Topics.checkReachable(served);
      return served;
    }
    if (outside != null) {
      Topics.checkReachable(outside);
      return outside;
    }
    EmbeddedRegistry registry = resources.open(() -> new EmbeddedRegistry(data.schemas()));
    EmbeddedBroker broker = resources.open(() -> new EmbeddedBroker(data.broker(), !temporary));
    return new Cluster(name, broker.bootstrapServers(), registry.url(), properties)
        .withDefault(ProducerConfig.MAX_BLOCK_MS_CONFIG, EMBEDDED_TIMEOUT_MS)
        .withDefault(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, EMBEDDED_TIMEOUT_MS);
  }

  /** A failure that we did not foresee goes to the log, which must outlast a temporary site. */
  private RefusedException explained(Exception failure, DataDirectory data) throws IOException {
    Optional<String> foreseen = Failures.explanation(failure);
    if (foreseen.isPresent()) {
      return new RefusedException(foreseen.get(), failure);
    }
    LoggerFactory.getLogger(Site.class).error("The command failed", failure);
    Path log = data.log();
    if (temporary) {
      log = Files.write(Files.createTempFile("popreg-", ".log"), Files.readAllBytes(log));
    }
    return new RefusedException(
        Failures.describe(failure) + ". The details are in " + log + ".", failure);
  }
}
