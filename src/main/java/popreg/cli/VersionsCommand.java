package popreg.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import popreg.avro.OvercoverageRecord;
import popreg.demography.lifetable.LifeTable;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.OvercoverageMapping;
import popreg.publish.CsvOut;
import popreg.publish.LifeTableCsv;
import popreg.publish.OvercoverageCsv;
import popreg.register.Control;
import popreg.register.RefusedException;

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

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (terminal.wantsJson() || !period.matches("\\d{4}(-\\d{4})?|" + OVERCOVERAGE)) {
      throw terminal.wrongCall(
          "Give a period such as 2019 or 2015-2019, or the word overcoverage. The result is always CSV.");
    }
    return place
        .existingSite(terminal)
        .use(period.equals(OVERCOVERAGE) ? this::writeOvercoverage : this::write);
  }

  private int writeOvercoverage(Register register) throws IOException {
    Control control = register.settled();
    List<OvercoverageRecord> versions = new ArrayList<>();
    if (!control.finalYears().isEmpty()) {
      register.outputs(TopicReader.End.WRITTEN).forEachOvercoverageVersion(versions::add);
    }
    if (versions.isEmpty()) {
      throw new RefusedException(
          "No overcoverage has been published. 'popreg status' says what is missing.");
    }
    versions.sort(Comparator.comparing(OvercoverageRecord::getYear));
    CsvOut out =
        new CsvOut(
            terminal.out(),
            Stream.concat(Stream.of("version", "last_study_year"), OvercoverageCsv.HEADER.stream())
                .toList());
    versions.forEach(
        record ->
            out.row(
                Stream.concat(
                        Stream.of(record.getVersion(), record.getLastStudyYear()),
                        OvercoverageCsv.row(OvercoverageMapping.fromAvro(record)).stream())
                    .toList()));
    return Main.DONE;
  }

  private int write(Register register) throws IOException {
    register.settled();
    Map<String, Map<Integer, LifeTable>> tables = new TreeMap<>();
    register
        .outputs(TopicReader.End.WRITTEN)
        .forEachLifeTableVersion(
            period::equals,
            (table, version) ->
                tables.computeIfAbsent(table.key(), unused -> new TreeMap<>()).put(version, table));
    if (tables.isEmpty()) {
      throw new RefusedException(
          "There is no life table for " + period + ". A period is one whole year or five.");
    }
    CsvOut out =
        new CsvOut(
            terminal.out(),
            Stream.concat(Stream.of("version"), LifeTableCsv.HEADER.stream()).toList());
    tables
        .values()
        .forEach(
            versions ->
                versions.forEach(
                    (version, table) ->
                        LifeTableCsv.rows(table)
                            .forEach(
                                row ->
                                    out.row(
                                        Stream.concat(Stream.of(version), row.stream())
                                            .toList()))));
    return Main.DONE;
  }
}
