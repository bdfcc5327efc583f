package popreg.kafka;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import popreg.avro.DeliveryRecord;
import popreg.avro.LifeTableRecord;
import popreg.avro.OvercoverageRecord;
import popreg.demography.lifetable.RegisterTables;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.DeliveryMapping;
import popreg.register.Control;
import popreg.register.RefusedException;

/**
 * Fills an empty place from a backup. The control record comes last, so one that is cut off leaves
 * no register.
 */
public final class Restoration {
  private final Cluster cluster;
  private final BackupFile backup;
  private final Control control;

  /** Gives the journal its entries. */
  public interface Entries {
    void writeTo(RowWriter writer) throws IOException;
  }

  /**
   * The register will stand as the control says, which may be closed through an earlier day than
   * the backup. A new marker shows when all is counted, since producers' records may follow the
   * last.
   */
  public Restoration(Cluster cluster, BackupFile backup, Control stood) {
    this.cluster = cluster;
    this.backup = backup;
    control = stood.finish(Map.of());
  }

  public Control control() {
    return control;
  }

  /** The backup's own journal, in which no closing goes past the control's. */
  public Entries wholeJournal() {
    LocalDate closed = lastClosed();
    return writer ->
        backup.forEach(
            Topic.JOURNAL,
            stored ->
                writer.restore(
                    Topic.JOURNAL,
                    stored.with(ControlMapping.closedAtMostThrough(stored.value(), closed))));
  }

  /** A journal that has the backup's settings, and then these entries in place of its own. */
  public Entries settingsAnd(Entries others) {
    return writer -> {
      for (int partition = 0; partition < control.settings().partitions(); partition++) {
        writer.restore(
            Topic.JOURNAL,
            new BackupFile.Stored<>(partition, 0, "", ControlMapping.entry(control.settings())));
      }
      others.writeTo(writer);
    };
  }

  private LocalDate lastClosed() {
    return requireNonNullElse(control.marker().closedThrough(), LocalDate.MAX);
  }

  /** Stores the inputs, the journal, and then the control's marker. */
  public void begin(Entries journal) throws IOException {
    int partitions = control.settings().partitions();
    checkWhole(partitions);
    Topics.create(cluster, partitions);
    try (RowWriter writer = new RowWriter(cluster, partitions)) {
      for (Topic<?> topic : Backup.INPUTS) {
        copy(topic, writer);
      }
      journal.writeTo(writer);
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
    backup.forEach(
        topic,
        stored ->
            reopened(stored.value())
                .map(topic.type()::cast)
                .ifPresent(value -> writer.restore(topic, stored.with(value))));
  }

  /**
   * What a value becomes if the backup was closed further. Results of years that are not final go.
   */
  private Optional<Object> reopened(Object value) {
    int firstOpenYear =
        control.settings().calendar().nextRelease(control.marker().closedThrough()).getYear();
    if ((value instanceof LifeTableRecord table
            && RegisterTables.lastYear(table.getPeriod()) >= firstOpenYear)
        || (value instanceof OvercoverageRecord estimate
            && estimate.getLastStudyYear() >= firstOpenYear)) {
      return Optional.empty();
    }
    if (value instanceof DeliveryRecord record) {
      return Optional.of(
          DeliveryMapping.summary(record)
              .map(summary -> DeliveryMapping.toAvro(summary.closedAtMostThrough(lastClosed())))
              .orElse(record));
    }
    return Optional.of(value);
  }

  /**
   * Call it once the journal is counted: the topology rejects its rows again, but without their
   * cells as they came, and also those of withdrawn deliveries. The backup's records replace them.
   */
  public void finish() throws IOException {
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
