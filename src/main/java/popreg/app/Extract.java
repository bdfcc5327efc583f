package popreg.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import popreg.audit.AuditEntry;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.files.WholeFile;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.report.Codebook;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Tables;
import popreg.warehouse.ResearchExtract;

/**
 * A year's annual registers without identities, for research.
 *
 * @param project decides the serial numbers
 */
public record Extract(String project, int year, Path directory, Language language) {
  private static final Pattern PROJECT = Pattern.compile("[\\p{L}\\d][\\p{L}\\d ._/-]{0,63}");

  /** Refuses a project's name that could not be typed the same way next year. */
  public Extract {
    project = Normalizer.normalize(project.strip(), Normalizer.Form.NFC);
    if (!PROJECT.matcher(project).matches()) {
      throw new UsageException(
          "--project takes a name of at most 64 letters, digits, spaces and the signs . _ / -, such as ageing-2025.");
    }
  }

  /** Writes the files and their codebook, and records that in the audit log. */
  public List<ResearchExtract.WrittenFile> from(RegisterReader reader) throws IOException {
    checkDirectory();
    return reader.read(
        RegisterReader.Pending.FINISH,
        generation -> {
          Tables tables = new Tables(generation, Precision.EXACT).in(language);
          tables.periods(Catalogue.named("population"), List.of(year));
          reader
              .audit()
              .shown(
                  AuditEntry.Action.EXTRACT,
                  project + ", " + year + ": " + directory.toAbsolutePath().normalize());
          OwnerOnly.directory(directory);
          Codebook codebook = new Codebook(tables.labels());
          // It marks the directory as this extract's, so that a run which is cut off can be
          // repeated.
          writeCodebook(codebook.of(project, year, List.of()));
          List<ResearchExtract.WrittenFile> files =
              ResearchExtract.write(generation, project, year, directory);
          for (ResearchExtract.WrittenFile file : files) {
            OwnerOnly.restrict(directory.resolve(file.name()));
          }
          writeCodebook(codebook.of(project, year, files));
          return files;
        });
  }

  private void writeCodebook(String text) throws IOException {
    WholeFile.writeText(
        directory.resolve(Codebook.FILE), WholeFile.Readers.OWNER, writer -> writer.write(text));
  }

  /** The directory is handed over whole, so nothing else may lie in it. */
  private void checkDirectory() throws IOException {
    Path codebook = directory.resolve(Codebook.FILE);
    boolean isThisExtract =
        Files.isRegularFile(codebook)
            && new String(Files.readAllBytes(codebook), UTF_8)
                .lines()
                .limit(1)
                .anyMatch(title -> title.endsWith(Codebook.subject(project, year)));
    if (!isThisExtract
        && (Files.isRegularFile(directory) || !Directories.list(directory).isEmpty())) {
      throw new RefusedException(
          directory
              + " holds something other than this extract. Give --out a new directory for each project and year.");
    }
  }
}
