package popreg.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.audit.AuditEntry;
import popreg.avro.JournalRecord;
import popreg.files.Directories;
import popreg.kafka.Backup;
import popreg.kafka.BackupFile;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.RefusedException;
import popreg.register.RejectedRows;
import popreg.register.ReleaseCalendar;
import popreg.report.ExportFiles;
import popreg.tables.Precision;
import popreg.tables.RevisedSeries;
import popreg.tables.Tables;
import popreg.warehouse.Generation;

/**
 * A register counted again from its journal, in a temporary one, and exported.
 *
 * @param changes from the published figures; none unless a revised series was asked for
 */
public record Replay(Export export, List<RevisedSeries.Change> changes) {

  /** With a known day, every past year is given as it was known on that day. */
  public static Replay of(
      RegisterLocation location,
      @Nullable LocalDate known,
      ExportFiles.Target target,
      Environment environment)
      throws IOException {
    try (Resources resources = new Resources()) {
      Path directory = Files.createTempDirectory("popreg-");
      resources.open(() -> () -> Directories.delete(directory));
      Path file = directory.resolve("backup.zip");
      Optional<RevisedSeries> published =
          new RegisterConnector(location, environment)
              .use(
                  live -> {
                    live.completeTopics(live.control());
                    new CommandAudit(location, environment)
                        .shown(target.precision(), AuditEntry.Action.EXPORT, target.place());
                    Control control = Backup.write(live.cluster(), file);
                    return known == null
                        ? Optional.empty()
                        : Optional.of(published(live, control, known, target.precision()));
                  },
                  Need.INPUTS);
      BackupFile backup = resources.open(() -> new BackupFile(file));
      return RegisterConnector.temporary(Map.of(), environment)
          .use(
              register -> {
                Files.deleteIfExists(target.directory().resolve(ExportFiles.REVISED));
                Backups.restore(
                    backup,
                    register,
                    known == null ? backup.control() : backup.control().inHindsightOn(known),
                    known == null ? entry -> true : knownBy(known, backup));
                return export(register, published, target);
              });
    }
  }

  private static RevisedSeries published(
      Register live, Control control, LocalDate known, Precision precision) throws IOException {
    ReleaseCalendar calendar = control.settings().calendar();
    if (known.isBefore(calendar.start().atEndOfMonth())
        || !calendar.isDue(calendar.start(), control.marker().closedThrough())) {
      throw new RefusedException(
          "A revised series needs a release to revise, and --known "
              + calendar.start().atEndOfMonth()
              + " or later.");
    }
    live.require(Need.RESULTS);
    new CatchUp(live).updateWarehouse(control);
    try (Generation generation = live.warehouse().open().orElseThrow()) {
      return new RevisedSeries(new Tables(generation, precision), control.inHindsightOn(known));
    }
  }

  private static Replay export(
      Register register, Optional<RevisedSeries> published, ExportFiles.Target target)
      throws IOException {
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      Optional<List<RevisedSeries.Change>> changes =
          published.map(series -> series.changes(new Tables(generation, target.precision())));
      return new Replay(
          Export.write(generation, target, changes, register.environment()),
          changes.orElse(List.of()));
    }
  }

  /** The closings are left out, so that no release is issued before all has been read. */
  private static Predicate<BackupFile.Stored<JournalRecord>> knownBy(
      LocalDate day, BackupFile backup) throws IOException {
    ReleaseCalendar calendar = backup.control().settings().calendar();
    RejectedRows rejectedRows = new RejectedRows();
    backup.forEach(
        Topic.REJECTED,
        stored -> rejectedRows.add(stored.key(), FindingMapping.fromAvro(stored.value())));
    Map<Integer, Marker> markers = new HashMap<>();
    return stored -> {
      JournalRecord entry = stored.value();
      if (entry.getMarker() != null) {
        markers.put(stored.partition(), ControlMapping.fromAvro(entry.getMarker()));
      }
      if (entry.getNotification() == null) {
        return entry.getSettings() != null;
      }
      Notification notification = NotificationMapping.fromAvro(entry.getNotification());
      return !calendar
              .receive(
                  notification,
                  markers.getOrDefault(stored.partition(), Marker.NONE).closedThrough())
              .known()
              .isAfter(day)
          && !rejectedRows.contains(notification, NotificationMapping.fromAvro(entry.getOrigin()));
    };
  }
}
