package popreg.warehouse;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.overcoverage.StudyYear;

/** An export's directory of annual registers. Files of other names in it are left alone. */
public record AnnualExport(Path directory) {
  private static final String MARKS = "overcoverage.parquet";

  /** Writes every register of every year. */
  public void write(AnnualRegisters registers) throws IOException {
    for (int year : registers.years()) {
      for (AnnualRegister register : AnnualRegister.values()) {
        registers.export(register, year, directory.resolve(year + "/" + name(register)));
      }
    }
    for (StudyYear studied : registers.study().years()) {
      registers.exportMarks(studied.year(), directory.resolve(studied.year() + "/" + MARKS));
    }
  }

  /**
   * Removes what an earlier export wrote, also if it was cut off. Its years would otherwise pass
   * for the next one's. Returns whether there was any.
   */
  public boolean remove() throws IOException {
    if (!Files.isDirectory(directory)) {
      return false;
    }
    boolean removed = false;
    try (DirectoryStream<Path> years =
        Files.newDirectoryStream(directory, "[1-9][0-9][0-9][0-9]")) {
      for (Path year : years) {
        if (Files.isDirectory(year)) {
          for (AnnualRegister register : AnnualRegister.values()) {
            removed |= remove(year, name(register));
          }
          removed |= remove(year, MARKS);
          // Succeeds only if that left the directory empty.
          year.toFile().delete();
        }
      }
    }
    if (!Files.isSymbolicLink(directory)) {
      directory.toFile().delete();
    }
    return removed;
  }

  private static boolean remove(Path year, String name) throws IOException {
    Files.deleteIfExists(year.resolve(name + ".new"));
    return Files.deleteIfExists(year.resolve(name));
  }

  private static String name(AnnualRegister register) {
    return register.code() + ".parquet";
  }
}
