package popreg.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.audit.AuditEntry;
import popreg.kafka.Backup;
import popreg.kafka.BackupFile;
import popreg.kafka.Restoration;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.review.ClosingSpan;
import popreg.warehouse.Manifest;

/** Copies a register to one file, and makes a register from such a file. */
public final class Backups {
  private Backups() {}

  /** Writes the backup, and returns where the register stands in it. */
  public static Control write(RegisterLocation location, Path file, Environment environment)
      throws IOException {
    return new RegisterConnector(location.existing(), environment)
        .use(
            register -> {
              Close.drainDoor(register, register.control());
              register.completeTopics(register.control());
              new CommandAudit(location, environment)
                  .shown(AuditEntry.Action.BACKUP, file.toAbsolutePath().normalize().toString());
              return Backup.write(register.cluster(), file);
            },
            Need.INPUTS,
            Need.NOTIFICATIONS);
  }

  /**
   * Makes a register in a location that has none, and returns once all is counted again.
   *
   * @param through the day that no closing is to go past; null to keep them all
   */
  public static Manifest restore(
      Path file, @Nullable LocalDate through, RegisterLocation location, Environment environment)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException(
          file + ": there is no such file. Give the file that 'backup' wrote.");
    }
    try (BackupFile backup = new BackupFile(file)) {
      Control control =
          through == null ? backup.control() : reopened(backup.control(), through, environment);
      return new RegisterConnector(location, environment)
          .use(
              register -> {
                if (register.sharing() == Sharing.SERVICE) {
                  throw new DataDirectory.InUseException(register.data().root());
                }
                Restoration restoration = new Restoration(register.cluster(), backup, control);
                Manifest restored = restore(restoration, restoration.wholeJournal(), register);
                if (!restored.control().tokens().isEmpty()) {
                  environment.note(
                      "The backup's tokens work again, also any that were revoked after it was made. Check 'popreg token list'.");
                }
                return restored;
              });
    }
  }

  private static Control reopened(Control stood, LocalDate through, Environment environment) {
    LocalDate closed = stood.marker().closedThrough();
    if (closed == null || !closed.isAfter(through)) {
      environment.note(
          "No closing in the backup goes past " + through + ", so nothing is reopened.");
      return stood;
    }
    List<YearMonth> undone =
        new ClosingSpan(/* closedBefore= */ through, /* through= */ closed)
            .releases(stood.settings().calendar());
    environment.note(
        "The days from "
            + through.plusDays(1)
            + " to "
            + closed
            + " are open again."
            + (undone.isEmpty()
                ? ""
                : " The releases from "
                    + undone.get(0)
                    + " on will be issued anew, and may differ from those that the old register issued."));
    return stood.closedAtMostThrough(through);
  }

  static Manifest restore(Restoration restoration, Restoration.Entries journal, Register register)
      throws IOException {
    CatchUp catchUp = new CatchUp(register);
    restoration.begin(journal);
    catchUp.count(restoration.control());
    restoration.finish();
    return catchUp.all(restoration.control());
  }
}
