package popreg.app;

import java.io.IOException;
import popreg.report.ExportFiles;
import popreg.report.Summary;
import popreg.warehouse.Generation;

/** The files that have been exported, and the headline figures in them. */
public record Export(Summary summary, ExportFiles.Target target) {

  /** Writes every exported file of the generation. */
  public static Export write(
      Generation generation, ExportFiles.Target target, Environment environment)
      throws IOException {
    try (Progress progress = environment.progress("Exporting", 1)) {
      Summary summary = ExportFiles.write(generation, target);
      progress.advance(1);
      return new Export(summary, target);
    }
  }
}
