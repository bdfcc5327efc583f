package popreg.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.demography.projection.RegisterYears;
import popreg.files.WholeFile;
import popreg.formats.ProjectionCsv;
import popreg.intake.published.AssumptionsFile;
import popreg.intake.published.PopulationFile;
import popreg.register.RefusedException;
import popreg.tables.Precision;
import popreg.tables.Tables;

/** A population projection, from files or from the register. */
@Command(
    name = "project",
    description =
        "Project the population, from files or from the register, and write CSV on standard output.",
    footer = "%nAll ages are at the end of the row's year, and the highest is open.")
final class ProjectCommand implements Callable<Integer> {
  @Option(
      names = "--until",
      paramLabel = "YEAR",
      description = "The last year (default: the assumptions' last, or 50 years on).")
  private @Nullable Integer until;

  @Option(
      names = "--population",
      paramLabel = "FILE",
      description =
          "Columns year, sex, age, population and optionally born (default: the register's last final year).")
  private @Nullable Path population;

  @Option(
      names = "--assumptions",
      paramLabel = "FILE",
      description =
          "Columns year, sex, age, death_risk, fertility, immigrants, emigration_rate and optionally born (default: from the register's history).")
  private @Nullable Path assumptions;

  @Option(
      names = "--mortality",
      paramLabel = "LEVEL",
      description = "low, main (the default) or high.")
  private Alternative.@Nullable Level mortality;

  @Option(names = "--fertility", paramLabel = "LEVEL", description = "The same.")
  private Alternative.@Nullable Level fertility;

  @Option(names = "--migration", paramLabel = "LEVEL", description = "The same.")
  private Alternative.@Nullable Level migration;

  @Option(
      names = "--all-alternatives",
      description =
          "Give every level of each factor that is not chosen: 27 alternatives if none is.")
  private boolean all;

  @Option(
      names = "--totals",
      description =
          "Give a row for each year, with dependency ratios, and not for each sex and age.")
  private boolean totals;

  @Option(
      names = "--less-overcoverage",
      description = "Start from the register's population less its estimated overcoverage.")
  private boolean lessOvercoverage;

  @Option(
      names = "--write-assumptions",
      paramLabel = "FILE",
      description = "Also write the main assumptions, to edit and pass back.")
  private @Nullable Path assumptionsOut;

  @Option(
      names = "--write-population",
      paramLabel = "FILE",
      description = "Also write the population that it starts from.")
  private @Nullable Path populationOut;

  @Mixin private ReadingOptions reading;
  @Mixin private ProtectOption protect;
  @Mixin private LocationOptions register;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    checkCall();
    AssumptionsFile given =
        assumptions == null ? null : new AssumptionsFile(assumptions, reading.mapping());
    if (population != null) {
      return write(
          new PopulationFile(population, reading.mapping()).project(requireNonNull(given), until));
    }
    RegisterReader reader = register.reader(terminal);
    Projection projection =
        reader.read(
            Pending.FINISH_IF_IDLE,
            generation -> fromRegister(new Tables(generation, protect.precision()), given));
    reader
        .audit()
        .shown(
            protect.precision(),
            AuditEntry.Action.QUERY,
            "projection: from " + projection.base().year());
    return write(projection);
  }

  private void checkCall() throws IOException {
    if (terminal.wantsJson()) {
      throw new UsageException(
          "The result is always CSV. For JSON, use 'popreg table projection --json'.");
    }
    if (population != null && assumptions == null) {
      throw new UsageException(
          "--population needs --assumptions. A register can write some with --write-assumptions.");
    }
    if (population != null && (lessOvercoverage || protect.precision() == Precision.PROTECTED)) {
      throw new UsageException(
          "--less-overcoverage and --protect need the register's population. Leave out --population.");
    }
    if (assumptionsOut != null && assumptionsOut.equals(populationOut)) {
      throw new UsageException("The assumptions and the population need a file each.");
    }
    for (Path out : Stream.of(assumptionsOut, populationOut).filter(Objects::nonNull).toList()) {
      WholeFile.checkWritable(out);
      for (Path in : Stream.of(assumptions, population).filter(Objects::nonNull).toList()) {
        if (Files.exists(out) && Files.exists(in) && Files.isSameFile(in, out)) {
          throw new UsageException("That would replace " + in + ". Write to another file.");
        }
      }
    }
  }

  private Projection fromRegister(Tables tables, @Nullable AssumptionsFile given)
      throws IOException {
    RegisterYears registers = tables.registers();
    if (registers.years().isEmpty()) {
      throw new RefusedException(tables.noBaseYear());
    }
    RegisterHistory history = new RegisterHistory(registers, tables.disclosure());
    BasePopulation base = lessOvercoverage ? history.baseLessOvercoverage() : history.base();
    return given == null
        ? history.project(base, requireNonNullElse(until, base.year() + Projection.USUAL_YEARS))
        : given.project(base, until, history.notes());
  }

  private int write(Projection projection) throws IOException {
    projection.notes().forEach(terminal::note);
    WholeFile.Readers readers = population == null ? protect.readers() : WholeFile.Readers.USUAL;
    if (assumptionsOut != null) {
      WholeFile.writeText(
          assumptionsOut, readers, out -> ProjectionCsv.assumptions().write(projection, out));
    }
    if (populationOut != null) {
      WholeFile.writeText(
          populationOut, readers, out -> ProjectionCsv.basePopulation().write(projection, out));
    }
    List<Alternative> chosen =
        Alternative.ALL.stream()
            .filter(
                each ->
                    isChosen(each.mortality(), mortality)
                        && isChosen(each.fertility(), fertility)
                        && isChosen(each.migration(), migration))
            .toList();
    chosen.stream()
        .flatMap(each -> projection.run(each).stream())
        .filter(ProjectedYear::emigrationCut)
        .findFirst()
        .ifPresent(
            year ->
                terminal.note(
                    "In "
                        + year.year()
                        + " a cohort has fewer survivors than should emigrate. Emigration is cut wherever that happens."));
    (totals ? ProjectionCsv.totals(chosen) : ProjectionCsv.byAge(chosen))
        .write(projection, terminal.out());
    return Main.DONE;
  }

  private boolean isChosen(Alternative.Level level, Alternative.@Nullable Level wanted) {
    return wanted == null ? all || level == Alternative.Level.MAIN : level == wanted;
  }
}
