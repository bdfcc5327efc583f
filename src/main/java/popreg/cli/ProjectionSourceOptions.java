package popreg.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.RegisterReader;
import popreg.app.RegisterReader.Pending;
import popreg.app.UsageException;
import popreg.audit.AuditEntry;
import popreg.demography.municipal.LocalPlan;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.MunicipalProjection;
import popreg.demography.municipal.MunicipalRegister;
import popreg.demography.projection.CauseDeaths;
import popreg.demography.projection.CauseTrends;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.MainAssumptions;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.demography.projection.RegisterYears;
import popreg.files.WholeFile;
import popreg.intake.published.AssumptionsFile;
import popreg.intake.published.CausesFile;
import popreg.intake.published.HistoryFiles;
import popreg.intake.published.LocalPlanFiles;
import popreg.intake.published.PopulationFile;
import popreg.register.RefusedException;
import popreg.tables.Precision;
import popreg.tables.Tables;

/** The options that say what a projection is made from. */
final class ProjectionSourceOptions {
  @Option(
      names = "--until",
      paramLabel = "YEAR",
      description =
          "The last year (default: that of the country's assumptions, or 50 years on; with --by, 25).")
  private @Nullable Integer until;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "In the place of a register: columns year, municipality, sex, age and population, and optionally deaths, births, immigrants, emigrants, moves_in and moves_out.")
  private List<Path> history = new ArrayList<>();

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
          "The country's or a municipality's, as --write-assumptions gives them (default: from the history).")
  private @Nullable Path assumptions;

  @Option(
      names = "--causes",
      paramLabel = "FILE",
      description =
          "Project mortality by cause. Columns year, sex, age, cause, deaths and optionally mean_population.")
  private @Nullable Path causes;

  @Option(
      names = "--dwellings",
      paramLabel = "FILE",
      description =
          "With --by: planned dwellings. Columns year, municipality, dwellings and optionally persons_per_dwelling.")
  private @Nullable Path dwellings;

  @Option(
      names = "--less-overcoverage",
      description = "Start from the register's population less its estimated overcoverage.")
  private boolean lessOvercoverage;

  @Mixin private ReadingOptions reading;
  @Mixin private ProtectOption protect;
  @Mixin private LocationOptions register;

  private @Nullable CausesFile causesFile;
  private boolean hasLocalAssumptions;

  /** Refuses options that do not go together, and reads the causes. */
  void prepare(boolean byPlace, boolean backtest, Terminal terminal) throws IOException {
    if (population != null && (!history.isEmpty() || byPlace || backtest)) {
      throw new UsageException(
          "--population is one year of the country. With --by and --backtest, give all the years' files after --history.");
    }
    if (population != null && assumptions == null && causes == null) {
      throw new UsageException(
          "--population needs --assumptions. A register can write some with --write-assumptions.");
    }
    if (!isFromRegister() && needsRegister()) {
      throw new UsageException(
          "--less-overcoverage and --protect need the register's population. Leave out "
              + (population == null ? "--history." : "--population."));
    }
    if (backtest
        && (until != null || assumptions != null || dwellings != null || lessOvercoverage)) {
      throw new UsageException(
          "A back-test tries popreg's own assumptions on the years that are known. Leave out --until, --assumptions, --dwellings and --less-overcoverage.");
    }
    hasLocalAssumptions =
        assumptions != null
            && population == null
            && LocalPlanFiles.isLocal(assumptions, reading.mapping(), byPlace);
    if (!byPlace && (dwellings != null || hasLocalAssumptions)) {
      throw new UsageException(
          "Planned dwellings and a municipality's assumptions need --by municipality.");
    }
    if (causes != null) {
      causesFile = new CausesFile(causes, reading.mapping(), terminal::note);
    }
  }

  private boolean needsRegister() {
    return lessOvercoverage || protect.precision() == Precision.PROTECTED;
  }

  private boolean isFromRegister() {
    return population == null && history.isEmpty();
  }

  /** The files that are read, and so must not be written. */
  List<Path> files() {
    return Stream.concat(
            history.stream(),
            Stream.of(population, assumptions, causes, dwellings).filter(Objects::nonNull))
        .toList();
  }

  WholeFile.Readers readers() {
    return isFromRegister() ? protect.readers() : WholeFile.Readers.USUAL;
  }

  boolean hasCauses() {
    return causesFile != null;
  }

  /** The deaths by cause, among their own population or else among the history's. */
  CauseDeaths causeDeaths(Terminal terminal) throws IOException {
    CausesFile file = requireNonNull(causesFile);
    return file.standsAlone()
        ? file.deaths()
        : file.deaths().among(readBase(false, 0, terminal).country());
  }

  /**
   * Reads the register or the files, and makes the country's main assumptions.
   *
   * @param testedYears the years of a back-test, or 0
   */
  ProjectionInput read(boolean byPlace, int testedYears, Terminal terminal) throws IOException {
    ProjectionInput input = readBase(byPlace, testedYears, terminal);
    return causesFile == null
        ? input
        : input.with(
            new CauseTrends(
                    causesFile.deaths().among(input.country()), input.country().base().year())
                .applyTo(input.projection()));
  }

  private ProjectionInput readBase(boolean byPlace, int testedYears, Terminal terminal)
      throws IOException {
    AssumptionsFile given =
        assumptions == null || hasLocalAssumptions
            ? null
            : new AssumptionsFile(assumptions, reading.mapping());
    if (population != null && given != null) {
      Projection projection =
          new PopulationFile(population, reading.mapping()).project(given, until);
      return new ProjectionInput(
          new PopulationHistory(projection.base(), List.of()), projection, null, Cohorts.TOP_AGE);
    }
    if (!isFromRegister()) {
      HistoryFiles files =
          new HistoryFiles(population == null ? history : List.of(population), reading.mapping());
      PopulationHistory country = files.history().country();
      return new ProjectionInput(
          country,
          project(country, given, files.notes(), byPlace),
          files.history(),
          files.topAge());
    }
    if (causesFile != null
        && !byPlace
        && !needsRegister()
        && !register.location().mayHoldRegister()) {
      if (!causesFile.hasPopulation()) {
        throw new RefusedException(
            "There is no register, and the causes' file has no population to project. Add a column mean_population, or give --history.");
      }
      PopulationHistory country = causesFile.deaths().history();
      String note =
          "There is no register, so the projection starts from the mean population of "
              + country.base().year()
              + " and has no migration. --history gives it both.";
      return new ProjectionInput(
          new PopulationHistory(country.base(), List.of()),
          project(country, given, List.of(note), false),
          null,
          Cohorts.TOP_AGE);
    }
    RegisterReader reader = register.reader(terminal);
    ProjectionInput input =
        reader.read(
            Pending.FINISH_IF_IDLE,
            generation ->
                fromRegister(
                    new Tables(generation, protect.precision()), given, byPlace, testedYears));
    reader
        .audit()
        .shown(
            protect.precision(),
            AuditEntry.Action.QUERY,
            "projection: from "
                + input.country().base().year()
                + (byPlace ? ", by municipality" : ""));
    return input;
  }

  private ProjectionInput fromRegister(
      Tables tables, @Nullable AssumptionsFile given, boolean byPlace, int testedYears) {
    RegisterYears registers = tables.registers();
    if (registers.years().isEmpty()) {
      throw new RefusedException(tables.noBaseYear());
    }
    RegisterHistory source = new RegisterHistory(registers, tables.disclosure());
    PopulationHistory country =
        source.history(lessOvercoverage ? source.baseLessOvercoverage() : source.base());
    return new ProjectionInput(
        country,
        given == null
            ? source.project(country, lastYear(country, byPlace))
            : given.project(country.base(), until, source.notes()),
        byPlace
            ? new MunicipalRegister(registers, tables.disclosure()).history(country, testedYears)
            : null,
        Cohorts.TOP_AGE);
  }

  private Projection project(
      PopulationHistory country,
      @Nullable AssumptionsFile given,
      List<String> notes,
      boolean byPlace) {
    if (given != null) {
      return given.project(country.base(), until, notes);
    }
    Projection main = MainAssumptions.of(country, lastYear(country, byPlace));
    return new Projection(
        main.base(),
        main.assumptions(),
        Stream.concat(notes.stream(), main.notes().stream()).toList());
  }

  private int lastYear(PopulationHistory country, boolean byPlace) {
    return requireNonNullElse(
        until,
        country.base().year()
            + (byPlace ? MunicipalProjection.USUAL_YEARS : Projection.USUAL_YEARS));
  }

  /** What the planners' files say of these municipalities. */
  LocalPlan plan(MunicipalHistory municipalities, int lastYear, Terminal terminal)
      throws IOException {
    LocalPlanFiles files = new LocalPlanFiles(municipalities, lastYear, reading.mapping());
    if (hasLocalAssumptions) {
      files.readAssumptions(requireNonNull(assumptions));
    }
    if (dwellings != null) {
      files.readDwellings(dwellings);
    }
    files.notes().forEach(terminal::note);
    return files.plan();
  }
}
