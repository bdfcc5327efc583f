package popreg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.LifeTables;
import popreg.demography.lifetable.OldAgeRisks;
import popreg.demography.lifetable.Smoothing;
import popreg.intake.CountsFile;
import popreg.intake.Delivery;
import popreg.publish.CsvOut;
import popreg.publish.LifeTableCsv;
import popreg.publish.Words;

/** Life tables from counts, with no register. */
@Command(
    name = "life-table",
    description = "Make life tables from counts, and write them as CSV on standard output.")
final class LifeTableCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "COUNTS.csv",
      description =
          "Columns sex, age, mean_population and deaths; optionally year, region, group, deaths_after_birthday, and at age 0 births and a0.")
  private Path file;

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
    CountsFile counts = CountsFile.read(file, reading.mapping());
    PrintWriter err = command.commandLine().getErr();
    Delivery.ignoring(file.toString(), counts.ignoredColumns())
        .map(Words::printable)
        .ifPresent(err::println);
    if (counts.passedOver()) {
      err.println(
          "The tables that end in an open_age are passed over: their oldest ages are summed, so no curve can be fitted.");
    }
    CsvOut out = new CsvOut(command.commandLine().getOut(), LifeTableCsv.HEADER);
    counts
        .tables()
        .forEach(
            (scope, bySex) -> {
              for (LifeTable table :
                  LifeTables.of(scope, bySex, OldAgeRisks.of(smoothing, bySex), startAge)) {
                LifeTableCsv.rows(table).forEach(out::row);
                if (!table.isMade()) {
                  err.println(Words.printable(table.key() + ": " + table.note()));
                }
              }
            });
    return Main.DONE;
  }
}
