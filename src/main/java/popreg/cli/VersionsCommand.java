package popreg.cli;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import popreg.demography.lifetable.LifeTable;
import popreg.kafka.TopicReader;
import popreg.publish.CsvOut;
import popreg.publish.LifeTableCsv;
import popreg.register.RefusedException;

/** The life tables as they have been published over time. */
@Command(
    name = "versions",
    description =
        "Write every published version of a period's life tables as CSV. Late facts or regions give a table a new version.")
final class VersionsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PERIOD", description = "A year, or five such as 2015-2019.")
  private String period;

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (terminal.wantsJson() || !period.matches("\\d{4}(-\\d{4})?")) {
      throw terminal.wrongCall(
          "Give a period such as 2019 or 2015-2019. The result is always CSV.");
    }
    return place.existingSite(terminal).use(this::write);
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
