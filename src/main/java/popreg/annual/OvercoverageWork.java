package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.OvercoverageModel;
import popreg.files.Directories;
import popreg.register.supplement.Fact;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.DuckDb;
import popreg.warehouse.StudyFiles;
import popreg.warehouse.TableAppender;

/**
 * Runs the overcoverage model on the annual registers, unless nothing that it reads has changed.
 */
final class OvercoverageWork {
  private final DuckDb database;
  private final AnnualFiles files;
  private final ModelSettings settings;

  /** The database must be as {@link YearRegisters#refresh} leaves it. */
  OvercoverageWork(DuckDb database, AnnualFiles files, ModelSettings settings) {
    this.database = database;
    this.files = files;
    this.settings = settings;
  }

  /** For all of a register's final years, each with the stamp of its registers. */
  void refresh(List<Integer> years, List<String> stamps, String country) throws IOException {
    String stamp = String.join("\n", stamps) + "\n" + settings.fingerprint();
    Path stampFile = files.studyStamp();
    if (files.hasStudy() && Files.readString(stampFile).equals(stamp)) {
      return;
    }
    Files.deleteIfExists(stampFile);
    OvercoverageModel model = new OvercoverageModel(wholeYears(years), settings, country);
    StudyFiles study = new StudyFiles(database, files);
    try (TableAppender marks = study.newMarks()) {
      ActivityReader.forEachPerson(
          database,
          files,
          model.studyYears(),
          settings,
          (identity, traces) ->
              model.assess(traces).forEach(marking -> StudyFiles.add(identity, marking, marks)));
    }
    study.write(model.finish());
    Directories.replace(stampFile, stamp);
  }

  private List<OvercoverageModel.WholeYear> wholeYears(List<Integer> years) {
    Map<Integer, Set<Fact>> delivered = FactFiles.deliveredByYear(database);
    List<OvercoverageModel.WholeYear> whole = new ArrayList<>();
    for (int year : years.subList(1, years.size())) {
      database.query(
          "SELECT count(*), count(*) - count(property) FROM "
              + DuckDb.parquet(files.population(year)),
          row ->
              whole.add(
                  new OvercoverageModel.WholeYear(
                      year,
                      delivered.getOrDefault(year, Set.of()),
                      row.getLong(1),
                      row.getLong(2))));
    }
    return whole;
  }
}
