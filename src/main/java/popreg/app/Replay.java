package popreg.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.audit.AuditEntry;
import popreg.files.Directories;
import popreg.kafka.Backup;
import popreg.kafka.BackupFile;
import popreg.kafka.Restoration;
import popreg.kafka.RowWriter;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.report.ExportFiles;
import popreg.tables.RevisedSeries;
import popreg.tables.Tables;
import popreg.warehouse.Generation;
import popreg.warehouse.Warehouse;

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
      Warehouse warehouse =
          resources.open(() -> new Warehouse(location.warehouse(), Duration.ZERO));
      Optional<Published> published =
          new RegisterConnector(location, environment)
              .use(
                  live -> {
                    live.completeTopics(live.control());
                    new CommandAudit(location, environment)
                        .shown(target.precision(), AuditEntry.Action.EXPORT, target.place());
                    Control control = Backup.write(live.cluster(), file);
                    if (known == null) {
                      return Optional.empty();
                    }
                    catchUp(live, control, known);
                    Generation generation = resources.open(() -> warehouse.open().orElseThrow());
                    return Optional.of(
                        new Published(
                            generation,
                            known,
                            new RevisedSeries(
                                new Tables(generation, target.precision()),
                                control.inHindsightOn(known))));
                  },
                  Need.INPUTS);
      BackupFile backup = resources.open(() -> new BackupFile(file));
      return RegisterConnector.temporary(Map.of(), environment)
          .use(
              register -> {
                Files.deleteIfExists(target.directory().resolve(ExportFiles.REVISED));
                Restoration restoration =
                    new Restoration(
                        register.cluster(),
                        backup,
                        known == null ? backup.control() : backup.control().inHindsightOn(known));
                Backups.restore(
                    restoration,
                    published
                        .map(live -> restoration.settingsAnd(live::writeKnown))
                        .orElseGet(restoration::wholeJournal),
                    register);
                return export(register, published.map(Published::series), target);
              });
    }
  }

  private static void catchUp(Register live, Control control, LocalDate known) throws IOException {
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

  /** The register whose series is revised as known on a day. */
  private record Published(Generation generation, LocalDate known, RevisedSeries series) {

    /**
     * Writes each notification that counts on the day, once. The closings are left out, so that no
     * release is issued before all has been read.
     */
    void writeKnown(RowWriter journal) {
      generation
          .histories()
          .forEachPerson(
              person ->
                  person
                      .origins()
                      .forEach(
                          (entry, origin) -> {
                            if (entry.countsOn(known)) {
                              journal.accept(entry.notification(), origin);
                            }
                          }));
    }
  }
}
