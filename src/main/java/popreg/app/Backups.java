package popreg.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import popreg.audit.AuditEntry;
import popreg.avro.JournalRecord;
import popreg.kafka.Backup;
import popreg.kafka.BackupFile;
import popreg.kafka.Restoration;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.RefusedException;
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
              new CommandAudit(location, environment)
                  .shown(AuditEntry.Action.BACKUP, file.toAbsolutePath().normalize().toString());
              return Backup.write(register.cluster(), file);
            },
            Need.INPUTS,
            Need.NOTIFICATIONS);
  }

  /** Makes a register in a location that has none, and returns once all is counted again. */
  public static Manifest restore(Path file, RegisterLocation location, Environment environment)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException(
          file + ": there is no such file. Give the file that 'backup' wrote.");
    }
    try (BackupFile backup = new BackupFile(file)) {
      return new RegisterConnector(location, environment)
          .use(
              register -> {
                if (register.sharing() == Sharing.SERVICE) {
                  throw new DataDirectory.InUseException(register.data().root());
                }
                Manifest restored = restore(backup, register, backup.control(), entry -> true);
                if (!restored.control().tokens().isEmpty()) {
                  environment.note(
                      "The backup's tokens work again, also any that were revoked after it was made. Check 'popreg token list'.");
                }
                return restored;
              });
    }
  }

  /** A new marker shows when all is counted, since producers' records may follow the last one. */
  static Manifest restore(
      BackupFile backup,
      Register register,
      Control stood,
      Predicate<BackupFile.Stored<JournalRecord>> wanted)
      throws IOException {
    Control control = stood.finish(Map.of());
    Restoration restoration = new Restoration(register.cluster(), backup);
    CatchUp catchUp = new CatchUp(register);
    restoration.begin(control, wanted);
    catchUp.count(control);
    restoration.finish(control);
    return catchUp.all(control);
  }
}
