package popreg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import popreg.demography.lifetable.GroupedCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.Smoothing;
import popreg.demography.lifetable.TablesFromCounts;
import popreg.formats.CsvOut;
import popreg.intake.published.CountsFiles;
import popreg.register.Sex;
import popreg.tables.LifeTableRows;
import popreg.tables.Words;

/** Life tables from counts, with no register. */
@Command(
    name = "life-table",
    description = "Make life tables from counts, and write them as CSV on standard output.")
final class LifeTableCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Deaths and mean or year-end populations by sex and age, in one file or several: as downloaded from Statistics Sweden or the Human Mortality Database,"
              + " or with the columns sex, age, mean_population and deaths, and optionally year, region, group, deaths_after_birthday, and at age 0 births and a0.")
  private List<Path> files;

  @Option(
      names = "--start-age",
      paramLabel = "AGE",
      description = "The age at which 100,000 are alive (default: ${DEFAULT-VALUE}).")
  private int startAge;

  @Option(
      names = "--regional",
      description = "Smooth as for a county: from age 90, fitted on 80-100.")
  private boolean regional;

  @Mixin private ReadingOptions reading;
  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    if (startAge < 0 || startAge > Smoothing.LAST_FITTED_AGE) {
      throw new ParameterException(
          command.commandLine(),
          "--start-age must be from 0 to " + Smoothing.LAST_FITTED_AGE + ".");
    }
    Smoothing smoothing = regional ? Smoothing.REGIONAL : Smoothing.NATIONAL;
    CountsFiles counts = new CountsFiles(files, reading.mapping(), startAge);
    PrintWriter err = command.commandLine().getErr();
    counts.notes().forEach(note -> err.println(Words.printable(note)));
    CsvOut out = new CsvOut(command.commandLine().getOut(), LifeTableRows.HEADER);
    boolean anyMade = false;
    for (Map.Entry<LifeTable.Scope, Map<Sex, GroupedCounts>> given : counts.tables().entrySet()) {
      for (LifeTable table :
          TablesFromCounts.of(given.getKey(), given.getValue(), smoothing, startAge)) {
        LifeTableRows.rows(table).forEach(out::row);
        anyMade |= table.isMade();
        if (!table.isMade()) {
          err.println(Words.printable(table.key() + ": " + table.note()));
        }
      }
    }
    return anyMade ? Main.DONE : Main.FAILED;
  }
}
