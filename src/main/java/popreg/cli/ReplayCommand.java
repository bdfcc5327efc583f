package popreg.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.avro.JournalRecord;
import popreg.kafka.Backup;
import popreg.kafka.BackupFile;
import popreg.kafka.Directories;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.mapping.ControlMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.NotificationMapping;
import popreg.publish.Export;
import popreg.publish.RevisedSeries;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.Notification;
import popreg.register.RefusedException;
import popreg.register.RejectedRows;
import popreg.register.ReleaseCalendar;

/** Counts a register again from its journal, in a temporary one. */
@Command(
    name = "replay",
    description =
        "Rebuild from the journal beside the live register, and export. With --known: a revised series.")
final class ReplayCommand implements Callable<Integer> {
  @Mixin private OutOption out;

  @Option(
      names = "--known",
      paramLabel = "DAY",
      description =
          "Give every past year as it was known on this day, and what that changes in "
              + RevisedSeries.FILE
              + ".")
  private @Nullable LocalDate known;

  @Mixin private ProtectOption protect;
  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Site live = place.existingSite(terminal);
    Export.Target target =
        new Export.Target(
            out.directory(),
            protect.disclosure(),
            known == null
                ? ""
                : "This is a revised series, as known on "
                    + known
                    + ", and not the published figures.");
    RevisedSeries series = new RevisedSeries();
    try (Resources resources = new Resources()) {
      Path file = Files.createTempDirectory("popreg-").resolve("backup.zip");
      resources.open(() -> () -> Directories.delete(requireNonNull(file.getParent())));
      live.use(
          register -> {
            register.completeTopics(register.control());
            Control control = Backup.write(register.cluster(), file);
            if (known != null) {
              checkKnown(control, known);
              register.require(Need.RESULTS);
              series.addPublished(register.results(control));
            }
            return Main.DONE;
          },
          Need.INPUTS);
      BackupFile backup = resources.open(() -> new BackupFile(file));
      return Site.temporary(Map.of()).use(register -> replay(backup, register, series, target));
    }
  }

  private static void checkKnown(Control control, LocalDate day) {
    ReleaseCalendar calendar = control.settings().calendar();
    if (day.isBefore(calendar.start().atEndOfMonth())
        || !calendar.isDue(calendar.start(), control.marker().closedThrough())) {
      throw new RefusedException(
          "A revised series needs a release to revise, and --known "
              + calendar.start().atEndOfMonth()
              + " or later.");
    }
  }

  private int replay(
      BackupFile backup, Register register, RevisedSeries series, Export.Target target)
      throws IOException {
    Answer answer = new Answer();
    Files.deleteIfExists(target.directory().resolve(RevisedSeries.FILE));
    Control control =
        known == null
            ? RestoreCommand.restore(backup, register, backup.control(), entry -> true)
            : RestoreCommand.restore(
                backup, register, backup.control().inHindsightOn(known), knownBy(known, backup));
    Exporting.write(register, control, target, answer);
    if (known != null) {
      series.addRevised(register.results(control));
      series.write(target.directory(), target.disclosure());
      addChanges(series.totals(target.disclosure()), answer);
    }
    terminal.print(answer);
    return Main.DONE;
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

  private static void addChanges(List<RevisedSeries.Change> changes, Answer answer) {
    ArrayNode json = answer.json().putArray("changes");
    answer.line("");
    answer.line(
        changes.isEmpty()
            ? "The revised series changes none of the country's totals."
            : row("Year", "Measure", "Published", "Revised", "Change"));
    for (RevisedSeries.Change change : changes) {
      answer.line(
          row(
              change.year(),
              change.measure().code(),
              Words.count(change.published()),
              Words.count(change.revised()),
              String.format(Locale.ROOT, "%+d", change.revised() - change.published())));
      json.addObject()
          .put("year", change.year())
          .put("measure", change.measure().code())
          .put("published", change.published())
          .put("revised", change.revised());
    }
  }

  private static String row(
      Object year, String measure, String published, String revised, String change) {
    return String.format("%-4s  %-20s %11s %11s %8s", year, measure, published, revised, change);
  }
}
