package popreg.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import popreg.demography.projection.Alternative;
import popreg.files.WholeFile;
import popreg.formats.CsvOut;
import popreg.formats.OvercoverageCsv;
import popreg.formats.ProjectionCsv;
import popreg.language.Language;
import popreg.register.Origin;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.figures.Measure;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.RevisedSeries;
import popreg.tables.Tables;
import popreg.tables.Variables;
import popreg.warehouse.Generation;

/** Writes a register's CSV files and its report. */
public final class ExportFiles {
  public static final String REPORT = "report.html";
  public static final String REJECTED = "rejected.csv";

  public static final String REVISED = "revised.csv";
  private static final String RELEASES = "releases.csv";
  private static final String POPULATION = "population.csv";
  private static final String FINDINGS = "findings.csv";
  private static final String LIFE_TABLES = "life-tables.csv";

  private static final String MEASURES = "measures.csv";
  private static final String HOUSEHOLDS = "households.csv";

  private static final String OVERCOVERAGE = "overcoverage.csv";
  private static final String RULES = "overcoverage-rules.csv";
  private static final String EFFECTS = "overcoverage-effects.csv";

  private static final String PROJECTION = "projection.csv";
  private static final String PROJECTED_TOTALS = "projection-totals.csv";
  private static final String ASSUMPTIONS = "projection-assumptions.csv";

  private static final String BASE_POPULATION = "projection-population.csv";

  /** The names of the files that an export replaces. */
  public static final List<String> FILES =
      List.of(
          RELEASES,
          POPULATION,
          FINDINGS,
          REJECTED,
          LIFE_TABLES,
          MEASURES,
          HOUSEHOLDS,
          OVERCOVERAGE,
          RULES,
          EFFECTS,
          PROJECTION,
          PROJECTED_TOTALS,
          ASSUMPTIONS,
          BASE_POPULATION,
          MunicipalFiles.BY_AGE,
          MunicipalFiles.INTERVALS,
          REPORT);

  private static final List<String> REJECTION_COLUMNS = List.of("file", "line", "reason");

  /**
   * Where an export goes.
   *
   * @param directory one that exists
   * @param remark a note for the head of the report, or nothing
   * @param language that of the report; the other files are the same in every language
   */
  public record Target(Path directory, Precision precision, String remark, Language language) {
    /** An export with an English report. */
    public Target(Path directory, Precision precision, String remark) {
      this(directory, precision, remark, Language.ENGLISH);
    }

    /** The directory's whole path. */
    public String place() {
      return directory.toAbsolutePath().normalize().toString();
    }
  }

  private final Tables tables;
  private final Generation generation;
  private final ExportDirectory directory;
  private final Summary summary;

  private ExportFiles(Tables tables, ExportDirectory directory) {
    this.tables = tables;
    this.directory = directory;
    generation = tables.generation();
    summary = new Summary(tables);
  }

  /**
   * Writes the files, and returns what the report says. Only an exact export has those that name
   * persons.
   *
   * @param changes what a revised series changes, if it is one
   */
  public static Summary write(
      Tables tables,
      Target target,
      Optional<List<RevisedSeries.Change>> changes,
      Consumer<String> note)
      throws IOException {
    try (ExportDirectory directory = new ExportDirectory(target.directory())) {
      ExportFiles export = new ExportFiles(tables, directory);
      export.statistics(target);
      if (changes.isPresent()) {
        export.revised(changes.get());
      }
      if (tables.disclosure().isExact()) {
        export.findings();
        export.rejections();
        directory.annualDrafts().write(export.generation.annualRegisters());
        directory.finishExact();
      } else {
        directory.finishProtected(note);
      }
      return export.summary;
    }
  }

  private void statistics(Target target) throws IOException {
    releases();
    population();
    AnnualCsv annual = new AnnualCsv(tables, summary.annual());
    annual.lifeTables(directory.draft(LIFE_TABLES));
    annual.measures(directory.draft(MEASURES));
    annual.households(directory.draft(HOUSEHOLDS));
    OvercoverageSummary overcoverage = summary.overcoverage();
    OvercoverageCsv.totals(overcoverage.estimates(), directory.draft(OVERCOVERAGE));
    OvercoverageCsv.rules(overcoverage.estimates(), directory.draft(RULES));
    OvercoverageCsv.effects(overcoverage.effects(), directory.draft(EFFECTS));
    projection(PROJECTION, ProjectionCsv.byAge(List.of(Alternative.MAIN)));
    projection(
        PROJECTED_TOTALS,
        ProjectionCsv.totals(Alternative.ALL, () -> tables.projections().countryIntervals()));
    projection(ASSUMPTIONS, ProjectionCsv.assumptions());
    projection(BASE_POPULATION, ProjectionCsv.basePopulation());
    MunicipalFiles.write(summary, directory);
    WholeFile.write(
        directory.draft(REPORT),
        writer ->
            writer.write(
                Report.html(summary, tables.in(target.language()).labels(), target.remark())));
  }

  private void revised(List<RevisedSeries.Change> changes) throws IOException {
    CsvOut.write(
        directory.draft(REVISED),
        List.of("year", "municipality", "sex", "measure", "published", "revised", "change"),
        out -> {
          for (RevisedSeries.Change change : changes) {
            RevisedSeries.Key key = change.figure();
            out.row(
                List.of(
                    key.year(),
                    key.municipality(),
                    key.sex(),
                    key.measure().code(),
                    change.published(),
                    change.revised(),
                    change.revised() - change.published()));
          }
        });
  }

  private void releases() throws IOException {
    List<String> measures = Stream.of(Measure.values()).map(Measure::code).toList();
    List<String> header =
        new ArrayList<>(List.of("release", "status", "cutoff", "month", "municipality", "sex"));
    header.addAll(measures);
    CsvOut.write(
        directory.draft(RELEASES),
        header,
        out -> {
          for (YearMonth release : summary.months()) {
            // A row of zeros is left out: it would show that it hides someone.
            Map<List<String>, List<Long>> rows = new LinkedHashMap<>();
            tables
                .counts(
                    Query.ofRelease(Catalogue.MONTHLY, release)
                        .by("month", "municipality", "sex", Variables.CONTENTS))
                .forEach(
                    (codes, count) ->
                        rows.computeIfAbsent(
                                codes.subList(0, 3),
                                unused -> new ArrayList<>(Collections.nCopies(measures.size(), 0L)))
                            .set(measures.indexOf(codes.get(3)), count));
            List<Object> heading =
                List.of(
                    release, ReleaseCalendar.status(release), summary.calendar().cutOff(release));
            rows.forEach(
                (codes, counts) ->
                    out.row(Stream.of(heading, codes, counts).flatMap(List::stream).toList()));
          }
        });
  }

  private void population() throws IOException {
    CsvOut.write(
        directory.draft(POPULATION),
        List.of("year", "municipality", "sex", "age", "population"),
        out -> {
          for (YearMonth release :
              summary.months().stream().filter(ReleaseCalendar::isFinal).toList()) {
            tables
                .counts(
                    Query.ofRelease(Catalogue.COHORTS, release).by("municipality", "sex", "age"))
                .forEach(
                    (codes, count) ->
                        out.row(
                            List.of(
                                release.getYear(),
                                codes.get(0),
                                codes.get(1),
                                codes.get(2),
                                count)));
          }
        });
  }

  private void projection(String name, ProjectionCsv.Sheet sheet) throws IOException {
    CsvOut.write(
        directory.draft(name),
        sheet.header(),
        out -> summary.projection().ifPresent(projection -> sheet.rows().accept(projection, out)));
  }

  private void findings() throws IOException {
    CsvOut.write(
        directory.draft(FINDINGS),
        List.of("person", "id", "effect", "rule", "message"),
        out ->
            generation.forEachFinding(
                finding -> {
                  Rule rule = finding.rule();

                  out.row(
                      List.of(
                          finding.person(),
                          finding.id(),
                          rule.effect(),
                          rule.code(),
                          finding.message()));
                }));
  }

  /** Each cell stands under its own column, so that the rows can be mended in a spreadsheet. */
  private void rejections() throws IOException {
    Set<String> columns = new LinkedHashSet<>();
    generation.forEachRejection(rejection -> columns.addAll(rejection.row().keySet()));
    List<String> header = new ArrayList<>(REJECTION_COLUMNS);
    columns.forEach(
        column -> header.add(REJECTION_COLUMNS.contains(column) ? "row_" + column : column));
    CsvOut.write(
        directory.draft(REJECTED),
        header,
        out ->
            generation.forEachRejection(
                rejection -> {
                  Origin origin = rejection.origin();
                  List<Object> row =
                      new ArrayList<>(List.of(origin.file(), origin.line(), rejection.reason()));
                  columns.forEach(column -> row.add(rejection.row().getOrDefault(column, "")));

                  out.row(row);
                }));
  }
}
