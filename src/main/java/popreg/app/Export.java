package popreg.app;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import popreg.audit.AuditEntry;
import popreg.report.ExportFiles;
import popreg.report.Summary;
import popreg.tables.RevisedSeries;
import popreg.tables.Tables;
import popreg.warehouse.Generation;

/** The files that have been exported, and the headline figures in them. */
public record Export(Summary summary, ExportFiles.Target target) {

  /** Exports a persistent register. */
  public static Export of(RegisterReader reader, ExportFiles.Target target, Environment environment)
      throws IOException {
    return reader.read(
        RegisterReader.Pending.FINISH,
        generation -> {
          reader.audit().shown(target.precision(), AuditEntry.Action.EXPORT, target.place());
          return write(generation, target, Optional.empty(), environment);
        });
  }

  /** Writes every exported file of the generation, and those of a revised series if it is one. */
  static Export write(
      Generation generation,
      ExportFiles.Target target,
      Optional<List<RevisedSeries.Change>> changes,
      Environment environment)
      throws IOException {
    try (Progress progress = environment.progress("Exporting", 1)) {
      Summary summary =
          ExportFiles.write(
              new Tables(generation, target.precision()), target, changes, environment.notes());
      progress.advance(1);
      return new Export(summary, target);
    }
  }
}
