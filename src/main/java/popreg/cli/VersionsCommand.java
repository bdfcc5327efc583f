package popreg.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.demography.lifetable.LifeTable;
import popreg.formats.CsvOut;
import popreg.formats.OvercoverageCsv;
import popreg.register.RefusedException;
import popreg.tables.LifeTableRows;
import popreg.warehouse.Documents;
import popreg.warehouse.Generation;

/** The life tables or the overcoverage as they have been published over time. */
@Command(
    name = "versions",
    description =
        "Write every published version of a period's life tables, or of the overcoverage, as CSV.")
final class VersionsCommand implements Callable<Integer> {
  private static final String OVERCOVERAGE = "overcoverage";

  @Parameters(
      paramLabel = "PERIOD",
      description = "A year, five such as 2015-2019, or the word overcoverage.")
  private String period;

  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (terminal.wantsJson() || !period.matches("\\d{4}(-\\d{4})?|" + OVERCOVERAGE)) {
      throw new UsageException(
          "Give a period such as 2019 or 2015-2019, or the word overcoverage. The result is always CSV.");
    }
    RegisterReader reader = register.reader(terminal);
    return reader.read(
        Pending.FINISH_IF_IDLE,
        generation -> {
          reader.audit().shown(AuditEntry.Action.QUERY, "versions: " + period);
          return period.equals(OVERCOVERAGE) ? writeOvercoverage(generation) : write(generation);
        });
  }

  private int writeOvercoverage(Generation generation) throws IOException {
    List<Documents.OvercoverageVersion> versions = new ArrayList<>();
    generation.forEachOvercoverageVersion(versions::add);
    if (versions.isEmpty()) {
      throw new RefusedException(
          "No overcoverage has been published. 'popreg status' says what is missing.");
    }

    CsvOut out =
        new CsvOut(
            terminal.out(),
            Stream.concat(Stream.of("version", "last_study_year"), OvercoverageCsv.HEADER.stream())
                .toList());
    versions.forEach(
        each ->
            out.row(
                Stream.concat(
                        Stream.of(each.version(), each.estimate().study().lastStudyYear()),
                        OvercoverageCsv.row(each.estimate()).stream())
                    .toList()));
    return Main.DONE;
  }

  private int write(Generation generation) throws IOException {
    Map<String, Map<Integer, LifeTable>> tables = new TreeMap<>();
    generation.forEachLifeTableVersion(
        period,
        each ->
            tables
                .computeIfAbsent(each.table().key(), unused -> new TreeMap<>())
                .put(each.version(), each.table()));
    if (tables.isEmpty()) {
      throw new RefusedException(
          "There is no life table for " + period + ". A period is one whole year or five.");
    }
    CsvOut out =
        new CsvOut(
            terminal.out(),
            Stream.concat(Stream.of("version"), LifeTableRows.HEADER.stream()).toList());
    tables
        .values()
        .forEach(
            versions ->
                versions.forEach(
                    (version, table) ->
                        LifeTableRows.rows(table)
                            .forEach(
                                row ->
                                    out.row(
                                        Stream.concat(Stream.of(version), row.stream())
                                            .toList()))));
    return Main.DONE;
  }
}
