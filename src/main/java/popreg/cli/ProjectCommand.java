package popreg.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import popreg.app.UsageException;
import popreg.demography.municipal.Backtest;
import popreg.demography.municipal.LocalPlan;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalProjection;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.CauseBacktest;
import popreg.demography.projection.CountryIntervals;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.demography.region.Region;
import popreg.files.WholeFile;
import popreg.formats.BacktestCsv;
import popreg.formats.MunicipalCsv;
import popreg.formats.ProjectionCsv;
import popreg.intake.published.LocalPlanFiles;
import popreg.register.RefusedException;

/** A population projection, from files or from the register. */
@Command(
    name = "project",
    description =
        "Project the population, from files or from the register, and write CSV on standard output.",
    footer = "%nAll ages are at the end of the row's year, and the highest is open.")
final class ProjectCommand implements Callable<Integer> {
  /** In characters. A country's municipalities fill a hundred megabytes. */
  private static final int OUTPUT_BUFFER = 1 << 16;

  @Option(
      names = "--by",
      paramLabel = "LEVEL",
      description =
          "municipality or county: project each of them, so that they sum to the country.")
  private Region.@Nullable Level by;

  @Option(
      names = "--municipality",
      paramLabel = "CODE",
      split = ",",
      description =
          "Give only these municipalities' rows and assumptions. All are still projected.")
  private List<String> municipalities = new ArrayList<>();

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
          "Give a row for each year, with an 80%% interval, and not for each sex and age.")
  private boolean totals;

  @Option(
      names = "--planning-groups",
      description = "Give the ages 1-5, 6-15, 16-18, 19-64, 65-79 and 80+, with 80%% intervals.")
  private boolean planningGroups;

  @Option(
      names = "--backtest",
      paramLabel = "YEARS",
      description =
          "Project the last years from before them, and compare with the outcome and with simpler methods.")
  private @Nullable Integer backtest;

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

  @Mixin private ProjectionSourceOptions source;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    checkCall();
    boolean byPlace = level() != Region.Level.COUNTRY;
    source.prepare(byPlace, backtest != null, terminal);
    if (backtest != null) {
      test(backtest);
      return Main.DONE;
    }
    ProjectionInput input = source.read(byPlace, 0, terminal);
    input.projection().notes().forEach(terminal::note);
    if (byPlace) {
      writeByPlace(input);
    } else {
      writeCountry(input);
    }
    return Main.DONE;
  }

  private Region.Level level() {
    return requireNonNullElse(
        by, municipalities.isEmpty() ? Region.Level.COUNTRY : Region.Level.MUNICIPALITY);
  }

  private String areaColumn() {
    return level() == Region.Level.COUNTY ? "county" : "municipality";
  }

  private void checkCall() throws IOException {
    if (terminal.wantsJson()) {
      throw new UsageException(
          "The result is always CSV. For JSON, use 'popreg table projection --json'.");
    }
    if (!municipalities.isEmpty() && level() != Region.Level.MUNICIPALITY) {
      throw new UsageException("--municipality goes with --by municipality.");
    }
    if (all && (planningGroups || level() != Region.Level.COUNTRY)) {
      throw new UsageException(
          "--by and --planning-groups give one alternative at a time. Choose it with --mortality, --fertility and --migration.");
    }
    if (populationOut != null && level() != Region.Level.COUNTRY) {
      throw new UsageException(
          "--write-population is for the country. 'popreg table population --by municipality,sex,age' gives the municipalities'.");
    }
    if (backtest != null) {
      UsageException.checkRange("--backtest", backtest, 1, Projection.MAX_YEARS);
      if (all
          || planningGroups
          || Stream.of(mortality, fertility, migration, assumptionsOut, populationOut)
              .anyMatch(Objects::nonNull)) {
        throw new UsageException(
            "A back-test is of the main alternative, and writes only its errors. Leave out the options for other results.");
      }
    }
    if (assumptionsOut != null && assumptionsOut.equals(populationOut)) {
      throw new UsageException("The assumptions and the population need a file each.");
    }
    for (Path out : Stream.of(assumptionsOut, populationOut).filter(Objects::nonNull).toList()) {
      WholeFile.checkWritable(out);
      for (Path in : source.files()) {
        if (Files.exists(out) && Files.exists(in) && Files.isSameFile(in, out)) {
          throw new UsageException("That would replace " + in + ". Write to another file.");
        }
      }
    }
  }

  private void test(int years) throws IOException {
    if (source.hasCauses()) {
      if (level() != Region.Level.COUNTRY) {
        throw new UsageException(
            "A back-test by cause is of the country's mortality. Leave out --by, or --causes.");
      }
      BacktestCsv.causes(new CauseBacktest(source.causeDeaths(terminal), years), terminal.out());
      return;
    }
    MunicipalHistory history = requireNonNull(source.read(true, years, terminal).municipalities());
    Set<Region> wanted =
        chosenAreas(history).stream().map(ProjectedArea::region).collect(Collectors.toSet());
    Backtest test = new Backtest(history, years, level(), area -> wanted.contains(area.region()));
    test.notes().forEach(terminal::note);
    if (totals) {
      BacktestCsv.outcomes(test, areaColumn(), terminal.out());
    } else {
      BacktestCsv.scores(test, terminal.out());
    }
  }

  private void writeCountry(ProjectionInput input) throws IOException {
    Projection projection = input.projection();
    if (assumptionsOut != null) {
      WholeFile.writeText(
          assumptionsOut,
          source.readers(),
          out -> ProjectionCsv.assumptions().write(projection, out));
    }
    if (populationOut != null) {
      WholeFile.writeText(
          populationOut,
          source.readers(),
          out -> ProjectionCsv.basePopulation().write(projection, out));
    }
    List<Alternative> chosen = chosenAlternatives();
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
    if (!totals && !planningGroups) {
      ProjectionCsv.byAge(chosen).write(projection, terminal.out());
      return;
    }
    if (planningGroups
        && projection.base().residents().topAge() < PlanningGroup.OLDEST.firstAge()) {
      throw new RefusedException(
          "The planning groups need single ages up to at least 80+. Add the missing ages to the assumptions.");
    }
    CountryIntervals intervals = new CountryIntervals(input.country());
    terminal.note(intervals.note());
    (planningGroups
            ? ProjectionCsv.planningGroups(chosen.get(0), intervals)
            : ProjectionCsv.totals(chosen, () -> intervals))
        .write(projection, terminal.out());
  }

  private void writeByPlace(ProjectionInput input) throws IOException {
    MunicipalHistory history = requireNonNull(input.municipalities());
    history.notes().forEach(terminal::note);
    List<ProjectedArea> areas = chosenAreas(history);
    LocalPlan plan = source.plan(history, input.projection().lastYear(), terminal);
    MunicipalProjection projection = new MunicipalProjection(history, input.projection());
    if (assumptionsOut != null) {
      MunicipalCsv.Sheet sheet =
          MunicipalCsv.assumptions(
              level() == Region.Level.COUNTY ? history.areas(Region.Level.MUNICIPALITY) : areas);
      WholeFile.writeText(
          assumptionsOut,
          source.readers(),
          out -> projection.run(Alternative.MAIN, plan.withoutDwellings(), sheet.begin(out)));
    }
    Alternative alternative = chosenAlternatives().get(0);
    MunicipalCsv.Sheet sheet =
        totals || planningGroups
            ? withIntervals(history, areas, alternative)
            : MunicipalCsv.byAge(areaColumn(), areas, input.topAge());
    Writer out = new BufferedWriter(terminal.out(), OUTPUT_BUFFER);
    projection.run(alternative, plan, sheet.begin(out));
    out.flush();
  }

  /** The country's rows come first, unless it is the only area or some are chosen. */
  private MunicipalCsv.Sheet withIntervals(
      MunicipalHistory history, List<ProjectedArea> areas, Alternative alternative) {
    MunicipalIntervals intervals =
        new MunicipalIntervals(history, new CountryIntervals(history.country()));
    terminal.note(intervals.note());
    boolean withCountry =
        municipalities.isEmpty()
            && !areas.stream().allMatch(area -> area.region().code().equals(Region.COUNTRY.code()));
    List<ProjectedArea> rows =
        Stream.concat(
                history.areas(Region.Level.COUNTRY).stream().filter(unused -> withCountry),
                areas.stream())
            .toList();
    return planningGroups
        ? MunicipalCsv.planningGroups(
            areaColumn(), Region::code, rows, () -> intervals, alternative)
        : MunicipalCsv.totals(areaColumn(), rows, intervals, alternative);
  }

  private List<ProjectedArea> chosenAreas(MunicipalHistory history) {
    List<ProjectedArea> areas = history.areas(level());
    List<String> codes = areas.stream().map(area -> area.region().code()).toList();
    if (level() == Region.Level.COUNTY && history.counties().isEmpty()) {
      throw new RefusedException(
          "The municipalities' codes do not tell their counties. Give --history files with a column county.");
    }
    Set<String> wanted = new HashSet<>();
    for (String typed : municipalities) {
      wanted.add(
          LocalPlanFiles.find(typed, codes)
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "No municipality '"
                              + typed
                              + "' has residents in "
                              + history.baseYear()
                              + ". Check its code.")));
    }
    return areas.stream()
        .filter(area -> wanted.isEmpty() || wanted.contains(area.region().code()))
        .toList();
  }

  private List<Alternative> chosenAlternatives() {
    return Alternative.ALL.stream()
        .filter(
            each ->
                isChosen(each.mortality(), mortality)
                    && isChosen(each.fertility(), fertility)
                    && isChosen(each.migration(), migration))
        .toList();
  }

  private boolean isChosen(Alternative.Level level, Alternative.@Nullable Level wanted) {
    return wanted == null ? all || level == Alternative.Level.MAIN : level == wanted;
  }
}
