package popreg.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.RegisterHistory;
import popreg.demography.projection.RegisterYears;
import popreg.register.Origin;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;

/** Writes a register's CSV files and its report. */
public final class Export {
  public static final String REPORT = "report.html";
  public static final String REJECTED = "rejected.csv";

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
          REPORT);

  private static final List<String> REJECTION_COLUMNS = List.of("file", "line", "reason");

  /**
   * Where an export goes.
   *
   * @param directory one that exists
   * @param remark a sentence for the head of the report, or nothing
   */
  public record Target(Path directory, Disclosure disclosure, String remark) {}

  private final Results results;
  private final Path directory;
  private final Disclosure disclosure;
  private final Summary summary;

  private Export(Results results, RegisterYears registers, Target target) {
    this.results = results;
    directory = target.directory();
    disclosure = target.disclosure();
    summary =
        new Summary(
            results.control(),
            new AnnualSummary(registers, disclosure),
            new OvercoverageSummary(registers, disclosure),
            registers.years().isEmpty()
                ? null
                : new RegisterHistory(registers, disclosure).project(),
            disclosure);
  }

  /** Writes the files, and returns what the report says. */
  public static Summary write(Results results, RegisterYears registers, Target target)
      throws IOException {
    Export export = new Export(results, registers, target);
    Path directory = target.directory();
    if (target.disclosure() == Disclosure.EXACT) {
      export.findings();
      export.rejections();
    } else {
      // An exact export that was here before must not be published with this one.
      for (String name : FILES) {
        Files.deleteIfExists(directory.resolve(name));
        Files.deleteIfExists(directory.resolve(name + ".new"));
      }
    }
    export.releasesAndPopulation();
    AnnualCsv annual = new AnnualCsv(registers, target.disclosure(), export.summary.annual());
    annual.lifeTables(directory.resolve(LIFE_TABLES));
    annual.measures(directory.resolve(MEASURES));
    annual.households(directory.resolve(HOUSEHOLDS));
    OvercoverageSummary overcoverage = export.summary.overcoverage();
    OvercoverageCsv.totals(overcoverage.estimates(), directory.resolve(OVERCOVERAGE));
    OvercoverageCsv.rules(overcoverage.estimates(), directory.resolve(RULES));
    OvercoverageCsv.effects(overcoverage.effects(), directory.resolve(EFFECTS));
    export.projection(PROJECTION, ProjectionCsv.byAge(List.of(Alternative.MAIN)));
    export.projection(PROJECTED_TOTALS, ProjectionCsv.totals(Alternative.ALL));
    export.projection(ASSUMPTIONS, ProjectionCsv.assumptions());
    export.projection(BASE_POPULATION, ProjectionCsv.basePopulation());
    WholeFile.write(
        directory.resolve(REPORT),
        writer -> writer.write(Report.html(export.summary, target.remark())));
    return export.summary;
  }

  private void releasesAndPopulation() throws IOException {
    List<String> header =
        new ArrayList<>(List.of("release", "status", "cutoff", "month", "municipality", "sex"));
    Stream.of(Measure.values()).map(Measure::code).forEach(header::add);
    WholeFile.write(
        directory.resolve(POPULATION),
        writer -> {
          CsvOut population =
              new CsvOut(writer, List.of("year", "municipality", "sex", "age", "population"));
          CsvOut.write(
              directory.resolve(RELEASES),
              header,
              releases ->
                  results.forEachRelease(
                      release -> true,
                      (release, parts) -> {
                        summary.add(release, parts);
                        writeMonths(release, parts, releases);
                        if (ReleaseCalendar.isFinal(release)) {
                          parts.forEach(part -> writeCohorts(part, population));
                        }
                      }));
        });
  }

  private void writeMonths(YearMonth release, List<MunicipalRelease> parts, CsvOut out) {
    List<Object> heading =
        List.of(release, ReleaseCalendar.status(release), summary.calendar().cutOff(release));
    Map<YearMonth, List<List<Object>>> byMonth = new TreeMap<>();
    for (MunicipalRelease part : parts) {
      for (MunicipalRelease.MonthRow month : part.months()) {
        List<Object> row = new ArrayList<>(heading);
        row.addAll(List.of(month.month(), part.municipality(), month.sex()));
        List<Long> counts =
            Stream.of(Measure.values()).map(month.figures()::tally).map(disclosure::count).toList();
        row.addAll(counts);
        // A row of zeros would show that it hides someone, or depend on the register's secret.
        if (counts.stream().anyMatch(count -> count != 0)) {
          byMonth.computeIfAbsent(month.month(), unused -> new ArrayList<>()).add(row);
        }
      }
    }
    byMonth.values().forEach(rows -> rows.forEach(out::row));
  }

  private void writeCohorts(MunicipalRelease part, CsvOut out) {
    int year = part.release().getYear();
    part.cohorts().stream()
        .filter(cohort -> disclosure.count(cohort.population()) != 0)
        .sorted(
            Comparator.comparing(MunicipalRelease.Cohort::sex)
                .thenComparing(cohort -> -cohort.birthYear()))
        .forEach(
            cohort ->
                out.row(
                    List.of(
                        year,
                        part.municipality(),
                        cohort.sex(),
                        year - cohort.birthYear(),
                        disclosure.count(cohort.population()))));
  }

  private void projection(String name, ProjectionCsv.Sheet sheet) throws IOException {
    CsvOut.write(
        directory.resolve(name),
        sheet.header(),
        out -> summary.projection().ifPresent(projection -> sheet.rows().accept(projection, out)));
  }

  private void findings() throws IOException {
    CsvOut.write(
        directory.resolve(FINDINGS),
        List.of("person", "id", "effect", "rule", "message"),
        out ->
            results.forEachFinding(
                finding -> {
                  Rule rule = finding.rule();
                  summary.add(rule);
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
    results.forEachRejection(rejection -> columns.addAll(rejection.row().keySet()));
    List<String> header = new ArrayList<>(REJECTION_COLUMNS);
    columns.forEach(
        column -> header.add(REJECTION_COLUMNS.contains(column) ? "row_" + column : column));
    CsvOut.write(
        directory.resolve(REJECTED),
        header,
        out ->
            results.forEachRejection(
                rejection -> {
                  Origin origin = rejection.origin();
                  List<Object> row =
                      new ArrayList<>(List.of(origin.file(), origin.line(), rejection.reason()));
                  columns.forEach(column -> row.add(rejection.row().getOrDefault(column, "")));
                  summary.addRejection();
                  out.row(row);
                }));
  }
}
