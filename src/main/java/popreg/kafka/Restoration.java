package popreg.kafka;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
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
    checkWhole(partitions);
    Topics.create(cluster, partitions);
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
      transaction.writeToJournal(control.settings(), ControlMapping.entry(control.marker()));
      transaction.commit();
    }
  }

  /**
   * An earlier release made a backup also of a journal that had lost its beginning. Every partition
   * of a whole one begins with the settings.
   */
  private void checkWhole(int partitions) throws IOException {
    Set<Integer> whole = new HashSet<>();
    backup.forEach(
        Topic.JOURNAL,
        stored -> {
          if (stored.value().getSettings() != null) {
            whole.add(stored.partition());
          }
        });
    for (int partition = 0; partition < partitions; partition++) {
      if (!whole.contains(partition)) {
        throw new RefusedException(
            "The backup lacks the beginning of partition "
                + partition
                + " of the journal: records were lost before it was made, and the figures would be"
                + " wrong. Restore an earlier backup, and ingest the later deliveries again.");
      }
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
