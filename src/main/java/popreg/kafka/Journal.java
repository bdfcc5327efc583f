package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import popreg.avro.SecretRecord;
import popreg.kafka.mapping.ControlMapping;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Settings;

/**
 * Changes a register: creates it, begins, ends and withdraws deliveries, and closes days. The
 * journal's markers and the control record that sums them up are always written in one transaction.
 */
public final class Journal {
  static final String ROLE = "control";
  private static final int SECRET_BYTES = 32;

  /** A command and a service may change the register at the same moment, and one then loses. */
  private static final int MOST_ATTEMPTS = 8;

  private final Cluster cluster;

  public Journal(Cluster cluster) {
    this.cluster = cluster;
  }

  /** The partition of a key: that of Kafka's Java client with its default settings. */
  public static int partitionOf(String key, int partitions) {
    return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
  }

  /** Where the register stands; empty if it has not been created. */
  public Optional<Control> control() {
    return Topics.exists(cluster, Topic.CONTROL)
        ? control(TopicReader.End.STABLE)
        : Optional.empty();
  }

  /**
   * The same for a caller who will create the register if there is none. A creation that was killed
   * while it committed shows only once its transaction has been brought to an end.
   */
  public Optional<Control> controlBeforeCreating() {
    if (!Topics.exists(cluster, Topic.CONTROL)) {
      return Optional.empty();
    }
    return control(TopicReader.End.STABLE)
        .or(
            () -> {
              new Transaction(cluster, ROLE).close();
              return control(TopicReader.End.WRITTEN);
            });
  }

  /** Where a register that has its topics stands. */
  public Optional<Control> control(TopicReader.End end) {
    return TopicReader.last(cluster, Topic.CONTROL, end).map(ControlMapping::fromAvro);
  }

  /** Creates the register. The settings come first in every partition of the journal. */
  public void create(Settings settings) {
    Topics.create(cluster, settings.partitions());
    try (Transaction transaction = new Transaction(cluster, ROLE)) {
      if (control(TopicReader.End.WRITTEN).isPresent()) {
        throw new RefusedException("Another command has just created this register. Try again.");
      }
      byte[] secret = new byte[SECRET_BYTES];
      new SecureRandom().nextBytes(secret);
      transaction.write(
          Topic.SECRET, Topic.REGISTER_KEY, new SecretRecord(ByteBuffer.wrap(secret)));
      transaction.writeToJournal(settings, ControlMapping.entry(settings));
      transaction.write(
          Topic.CONTROL, Topic.REGISTER_KEY, ControlMapping.toAvro(Control.of(settings)));
      transaction.commit();
    }
  }

  /** The key from which record keys are derived. It must never be logged or exported. */
  public byte[] secret() {
    ByteBuffer stored =
        TopicReader.last(cluster, Topic.SECRET, TopicReader.End.WRITTEN)
            .orElseThrow(
                () ->
                    new RefusedException(
                        cluster.nameOf(Topic.SECRET) + " is empty. Restore it from a backup."))
            .getSecret();
    byte[] secret = new byte[stored.remaining()];
    stored.get(secret);
    return secret;
  }

  /** Makes one change to where the register stands, and returns the result. */
  public Control change(UnaryOperator<Control> change) {
    return changeWith((control, transaction) -> change.apply(control));
  }

  /** The same for a change that writes records of its own. It may be tried more than once. */
  public Control changeWith(BiFunction<Control, Transaction, Control> change) {
    for (int attempt = 1; ; attempt++) {
      try {
        return changeOnce(change);
      } catch (RefusedException | KafkaException e) {
        if (attempt == MOST_ATTEMPTS || !Transaction.wasOvertaken(e)) {
          throw e;
        }
        LockSupport.parkNanos(
            Duration.ofMillis(ThreadLocalRandom.current().nextLong(200L * attempt)).toNanos());
      }
    }
  }

  private Control changeOnce(BiFunction<Control, Transaction, Control> change) {
    try (Transaction transaction = new Transaction(cluster, ROLE)) {
      Control before = control(TopicReader.End.WRITTEN).orElseThrow();
      Control after = change.apply(before, transaction);
      if (!after.marker().equals(before.marker())) {
        transaction.writeToJournal(after.settings(), ControlMapping.latestEntry(after));
      }
      if (!after.equals(before)) {
        transaction.write(Topic.CONTROL, Topic.REGISTER_KEY, ControlMapping.toAvro(after));
      }
      transaction.commit();
      return after;
    }
  }
}
