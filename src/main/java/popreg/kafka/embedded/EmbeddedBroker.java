package popreg.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;
import popreg.files.Directories;
import popreg.kafka.Futures;
import popreg.register.RefusedException;

/** A one-node Kafka cluster. This class alone uses the broker's API, which is not public. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int NODE = 1;
  private static final Duration LONGEST_START = Duration.ofMinutes(2);

  private final KafkaRaftServer server;
  private final int port;

  /**
   * Starts a broker on a free port.
   *
   * @param durable whether every write is flushed to disk before it is acknowledged: with no
   *     replica, nothing else keeps a transaction whole through a power cut
   */
  public EmbeddedBroker(Path directory, boolean durable) throws IOException {
    this(directory, durable, 0);
  }

  /** The same on this port, unless it is 0. It throws a {@link BindException} if that is taken. */
  public EmbeddedBroker(Path directory, boolean durable, int port) throws IOException {
    Exit.setHaltProcedure(EmbeddedBroker::halt);
    format(directory);
    String controller;
    try (ServerSocket first = listen(port);
        ServerSocket second = listen(0)) {
      this.port = first.getLocalPort();
      controller = HOST + ":" + second.getLocalPort();
    }
    String address = HOST + ":" + this.port;
    Properties config = new Properties();
    try (InputStream fixed = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
      config.load(fixed);
    }
    config.put("node.id", Integer.toString(NODE));
    config.put("log.dirs", directory.toString());
    config.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
    config.put("advertised.listeners", "PLAINTEXT://" + address);
    config.put("controller.quorum.voters", NODE + "@" + controller);
    if (durable) {
      config.put("log.flush.interval.messages", "1");
    } else {
      // Such a broker is soon deleted, so compacting its topics would be wasted work.
      config.put("log.cleaner.backoff.ms", Long.toString(Duration.ofHours(1).toMillis()));
    }
    server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    retireLastBroker();
    server.startup();
  }

  /**
   * Starts the controller alone, and has it forget the broker of the last run.
   *
   * <p>Otherwise the new broker takes over the old one's transactions while the old one is being
   * fenced. Kafka 4.4 drops the commit or abort markers of a partition that has no leader, so such
   * a transaction stays open for ever and blocks every reader. No partition may lack a leader while
   * the broker runs; broker.properties sees to the rest of that.
   */
  private void retireLastBroker() {
    ControllerServer controller = controller();
    controller.startup();
    Supplier<MetadataImage> metadata = controller.metadataCache()::currentImage;
    waitUntil(() -> controller.controller().isActive() && !metadata.get().isEmpty());
    if (metadata.get().cluster().broker(NODE) != null) {
      ControllerRequestContext request =
          new ControllerRequestContext(
              new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
      Futures.result(controller.controller().unregisterBroker(request, NODE));
      waitUntil(() -> metadata.get().cluster().broker(NODE) == null);
    }
  }

  private ControllerServer controller() {
    try {
      Method accessor = KafkaRaftServer.class.getDeclaredMethod("controller");
      accessor.setAccessible(true);
      return (ControllerServer) ((scala.Option<?>) accessor.invoke(server)).get();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This is not the Kafka version that popreg was built for", e);
    }
  }

  private static void waitUntil(BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(LONGEST_START);
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("The embedded Kafka controller did not start");
      }
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
  }

  /** Kafka ends the process when its disk fails, and would otherwise say so only in the log. */
  private static void halt(int status, @Nullable String message) {
    System.err.println(
        "popreg: the embedded broker stopped. Check that the disk has room, and run the command"
            + " again; popreg.log in the data directory has the cause.");
    Runtime.getRuntime().halt(1);
  }

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  /** Formats a draft and renames it, so that a kill never leaves a half-made directory. */
  private static void format(Path directory) throws IOException {
    if (directory.toString().contains(",")) {
      throw new RefusedException(
          "Kafka cannot use " + directory + ", because of the comma. Choose another path.");
    }
    if (Files.exists(directory)) {
      return;
    }
    Path draft = directory.resolveSibling(directory.getFileName() + ".new");
    Directories.delete(draft);
    // A temporary directory is made for its owner alone, whatever its parent allows.
    Files.move(
        Files.createTempDirectory(
            Files.createDirectories(draft.toAbsolutePath().getParent()), "kafka"),
        draft);
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(draft.toString())
          .setMetadataLogDirectory(draft.toString())
          .setControllerListenerName("CONTROLLER")
          // The only replica is then always in sync, and is elected as soon as it is back.
          .setFeatureLevel("eligible.leader.replicas.version", (short) 0)
          .run();
    } catch (Exception e) {
      throw new IOException("Could not prepare " + directory + " for Kafka", e);
    }
    Files.move(draft, directory);
  }

  public String bootstrapServers() {
    return HOST + ":" + port;
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
