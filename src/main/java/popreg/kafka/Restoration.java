package popreg.kafka;

import java.io.IOException;
import java.util.function.Predicate;
import popreg.avro.JournalRecord;
import popreg.kafka.mapping.ControlMapping;
import popreg.register.Control;
import popreg.register.RefusedException;

/**
 * Fills an empty place from a backup. The control record comes last, so one that is cut off leaves
 * no register.
 */
public final class Restoration {
  private final Cluster cluster;
  private final BackupFile backup;

  public Restoration(Cluster cluster, BackupFile backup) {
    this.cluster = cluster;
    this.backup = backup;
  }

  /**
   * Stores the inputs, with those journal entries that are wanted, and then the control's marker.
   */
  public void begin(Control control, Predicate<BackupFile.Stored<JournalRecord>> wanted)
      throws IOException {
    int partitions = control.settings().partitions();
    Topics.create(cluster, partitions, Topic.ALL);
    try (Offsets offsets = new Offsets(cluster, partitions)) {
      if (offsets.written(Backup.TOPICS) > 0) {
        throw new RefusedException(
            "There is already a register named "
                + cluster.name()
                + " here, or part of one. Give a new --data directory or another --name.");
      }
    }
    try (RowWriter writer = new RowWriter(cluster, partitions)) {
      for (Topic<?> topic : Backup.INPUTS) {
        copy(topic, writer);
      }
      backup.forEach(
          Topic.JOURNAL,
          stored -> {
            if (wanted.test(stored)) {
              writer.restore(Topic.JOURNAL, stored);
            }
          });
      writer.flush();
    }
    try (Transaction transaction = new Transaction(cluster, Journal.ROLE)) {
      transaction.write(Topic.JOURNAL, "", ControlMapping.entry(control.marker()));
      transaction.commit();
    }
  }

  private <V> void copy(Topic<V> topic, RowWriter writer) throws IOException {
    backup.forEach(topic, stored -> writer.restore(topic, stored));
  }

  /**
   * Call it once the journal is counted: the topology rejects its rows again, but without their
   * cells as they came.
   */
  public void finish(Control control) throws IOException {
    try (RowWriter writer = new RowWriter(cluster, control.settings().partitions())) {
      copy(Topic.REJECTED, writer);
      writer.flush();
    }
    try (Transaction transaction = new Transaction(cluster, Journal.ROLE)) {
      transaction.write(Topic.CONTROL, Topic.REGISTER_KEY, ControlMapping.toAvro(control));
      transaction.commit();
    }
  }
}
