package popreg.topology;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.DefaultProductionExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.LocalCopies;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.Topics;
import popreg.register.Settings;

/** The topology at work in this process. It stops at the first fault, and skips nothing. */
public final class RunningTopology implements AutoCloseable {
  private static final Duration LONGEST_CLOSE = Duration.ofMinutes(2);

  private static final Duration BETWEEN_TOPIC_CHECKS = Duration.ofSeconds(30);

  private final TopicCheck topics;
  private final KafkaStreams streams;
  private final String sealsInput;

  /** Exists from before the stores are opened until they have been closed in good order. */
  private final Path inUse;

  private volatile @Nullable Throwable failure;
  private Instant topicsChecked = Instant.now();

  public RunningTopology(Cluster cluster, Settings settings, LocalCopies local) throws IOException {
    // Streams would restore or resume at the first record that is left, and say nothing.
    topics = new TopicCheck(cluster, ChangelogKeys::lacksKeys);
    topics.require(Need.RESULTS, Need.INPUTS);
    Topics.prepareTopology(cluster, settings.partitions());
    sealsInput = cluster.nameOf(Topic.PARTS);
    Path state = local.directory().resolve("state");
    inUse = local.directory().resolve("state-in-use");
    if (Files.exists(inUse)) {
      discardStores(state.resolve(cluster.applicationId()));
    }
    Directories.replace(inUse, "");
    Topology topology = RegisterTopology.build(cluster, settings, new Journal(cluster).secret());
    streams = new KafkaStreams(topology, config(cluster, settings, state, local.name()));
    streams.setUncaughtExceptionHandler(
        fault -> {
          failure = fault;
          return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.start();
  }

  /**
   * Streams wipes the stores itself after an unclean stop, but cannot open one that it was killed
   * while wiping. The file with its process id stays: the same id ends the dead run's transactions.
   */
  private static void discardStores(Path application) throws IOException {
    if (Files.isDirectory(application)) {
      try (DirectoryStream<Path> tasks =
          Files.newDirectoryStream(application, Files::isDirectory)) {
        tasks.forEach(Directories::delete);
      }
    }
  }

  /** The benchmark gives its peers the same. */
  public static Properties config(Cluster cluster, Settings settings, Path state, String name) {
    Properties config = new Properties();
    config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads(settings.partitions(), state));
    config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 20_000);
    config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000);
    config.put(StreamsConfig.POLL_MS_CONFIG, 10);
    config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksMemory.class);
    config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 60_000);
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
    config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
    // With a lasting name, a restart after a kill does not wait for the dead member to time out.
    config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), name);
    config.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
    config.put(SharedRocksMemory.PARTITIONS, settings.partitions());
    config.putAll(cluster.writerConfig(settings.partitions()));

    // Exact figures depend on these, and the user may not configure them.
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.applicationId());
    config.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(
        StreamsConfig.mainConsumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest");
    config.put(
        StreamsConfig.DESERIALIZATION_EXCEPTION_HANDLER_CLASS_CONFIG,
        LogAndFailExceptionHandler.class);
    config.put(
        StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
        LogAndFailProcessingExceptionHandler.class);
    config.put(
        StreamsConfig.PRODUCTION_EXCEPTION_HANDLER_CLASS_CONFIG,
        DefaultProductionExceptionHandler.class);
    return config;
  }

  /**
   * One for each core, if Streams deals the tasks out in turn, as it does at a first start. With
   * stores on disk it fills the threads stage by stage, and the persons stage, which is most of the
   * work, gets only half of them.
   */
  private static int threads(int partitions, Path state) {
    int cores = Math.min(partitions, Runtime.getRuntime().availableProcessors());
    return cores > 1 && Files.exists(state) ? 2 * cores : cores;
  }

  /**
   * Whether it is joining its group or restoring stores, which shows in no topic.
   *
   * @throws IllegalStateException if it has stopped
   * @throws RefusedException if its topics have lost records, or may do so
   */
  public boolean isPreparing() {
    Throwable fault = failure;
    if (fault != null || streams.state().hasStartedOrFinishedShuttingDown()) {
      throw new IllegalStateException("The topology stopped", fault);
    }
    if (Instant.now().isAfter(topicsChecked.plus(BETWEEN_TOPIC_CHECKS))) {
      topicsChecked = Instant.now();
      try {
        topics.repeat().require(Need.RESULTS, Need.INPUTS);
      } catch (RetriableException e) {
        // Streams outlasts a broker that is down, and the next check comes soon.
      }
    }
    return streams.state() != KafkaStreams.State.RUNNING;
  }

  /** Whether the one task that seals releases is here. That picks one instance among several. */
  public boolean leads() {
    return streams.state().isRunningOrRebalancing()
        && streams.metadataForLocalThreads().stream()
            .flatMap(thread -> thread.activeTasks().stream())
            .flatMap(task -> task.topicPartitions().stream())
            .anyMatch(partition -> partition.topic().equals(sealsInput));
  }

  @Override
  public void close() throws IOException {
    boolean closed =
        streams.close(
            CloseOptions.timeout(LONGEST_CLOSE)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    if (closed && failure == null) {
      Files.delete(inUse);
    }
  }
}
