package popreg.web.px;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.region.Regions;
import popreg.publish.table.Category;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;

/** The tables that come from the releases and the running counts. */
final class ReleaseCubes {
  static final String RUNNING = "running_counts";
  private static final String RELEASE = "release";
  private static final List<Cube.Content> MEASURES =
      Cube.Content.counts("persons", Stream.of(Measure.values()));

  private final ReleaseCalendar calendar;
  private final Disclosure disclosure;
  private final List<YearMonth> issued;
  private final Cache<Integer, Map<YearMonth, List<MunicipalRelease>>> years;
  private final Places places;

  ReleaseCubes(Edition edition, Disclosure disclosure) {
    this.disclosure = disclosure;
    Control control = edition.results().control();
    calendar = control.settings().calendar();
    issued =
        Stream.iterate(
                calendar.start(),
                month -> calendar.isDue(month, control.marker().closedThrough()),
                month -> month.plusMonths(1))
            .toList();
    years =
        new Cache<>(
            year -> {
              Map<YearMonth, List<MunicipalRelease>> releases = new HashMap<>();
              // The population by year of birth is most of a release, and no table here has it.
              edition
                  .results()
                  .forEachRelease(
                      release -> release.getYear() == year,
                      (release, parts) ->
                          releases.put(
                              release,
                              parts.stream()
                                  .map(
                                      part ->
                                          new MunicipalRelease(
                                              release,
                                              part.municipality(),
                                              part.months(),
                                              List.of(),
                                              part.revisions()))
                                  .toList()));
              return releases;
            });
    Set<String> municipalities = new HashSet<>();
    // A place for which only zeros are published must not show that someone is in it.
    edition
        .results()
        .forEachRelease(
            release -> !issued.isEmpty() && !release.isAfter(latest()),
            (release, parts) ->
                parts.stream()
                    .filter(
                        part ->
                            part.months().stream()
                                .flatMap(row -> row.figures().tallies().values().stream())
                                .anyMatch(tally -> disclosure.count(tally) != 0))
                    .forEach(part -> municipalities.add(part.municipality())));
    places = new Places(edition.registers().regions(), municipalities.stream());
  }

  Places places() {
    return places;
  }

  private YearMonth latest() {
    return issued.get(issued.size() - 1);
  }

  Stream<Cube> cubes() {
    if (issued.isEmpty()) {
      return Stream.empty();
    }
    Axis release =
        Axis.summed(
                RELEASE,
                issued.stream()
                    .map(
                        month ->
                            new Category(
                                Axis.month(month), month + " " + ReleaseCalendar.status(month))))
            .usually(List.of(Axis.month(latest())));
    Axis months = Axis.time("month", issued);
    months =
        months.usually(
            months.codes().stream()
                .filter(code -> Axis.month(code).getYear() == latest().getYear())
                .toList());
    return Stream.of(
        new Cube(
            "monthly",
            "Population and its changes by month, as each release gave them",
            List.of(release, places.axis().shown(), Axis.SEX),
            MEASURES,
            months,
            List.of(
                "A release gives the months of its own year so far. Left out, it is the latest that has the month. Moves in and out cross a municipal border, also in a county's and the country's figures.",
                disclosure.notice()),
            this::readMonths),
        new Cube(
            "revisions",
            "How each release changed the months before it, by cause",
            List.of(
                release,
                Axis.summed("cause", Cause.LATE, Cause.CORRECTION, Cause.ANNULMENT).shown(),
                places.axis(),
                Axis.SEX),
            MEASURES,
            months,
            List.of(disclosure.notice()),
            this::readRevisions));
  }

  /** The parts of the selected releases that have any selected month. */
  private Stream<MunicipalRelease> parts(Cells cells, Predicate<YearMonth> ifLeftOut) {
    Set<Integer> wanted =
        cells.chosen(Axis.TIME).stream()
            .map(code -> Axis.month(code).getYear())
            .collect(Collectors.toSet());
    Set<String> chosen = cells.chosen(RELEASE);
    return issued.stream()
        .filter(
            release ->
                wanted.contains(release.getYear())
                    && (chosen.contains(Axis.ALL)
                        ? ifLeftOut.test(release)
                        : chosen.contains(Axis.month(release))))
        .flatMap(release -> requireNonNull(years.get(release.getYear()).get(release)).stream());
  }

  private static boolean gives(UnaryOperator<String> cell) {
    String release = cell.apply(RELEASE);
    String month = cell.apply(Axis.TIME);
    return release.equals(Axis.ALL)
        || (release.regionMatches(0, month, 0, 4) && release.compareTo(month) >= 0);
  }

  private void readMonths(Cells cells) {
    cells.countsWhere(ReleaseCubes::gives);
    parts(cells, release -> ReleaseCalendar.isFinal(release) || release.equals(latest()))
        .forEach(
            part ->
                part.months()
                    .forEach(
                        row ->
                            add(
                                cells,
                                List.of(
                                    List.of(Axis.month(part.release())),
                                    places.of(part.municipality())),
                                row.sex(),
                                row.figures(),
                                Axis.month(row.month()))));
  }

  /**
   * A timely notification can free a held one of an earlier month. For that month, it came late.
   */
  private void readRevisions(Cells cells) {
    cells.countsWhere(ReleaseCubes::gives);
    parts(cells, release -> true)
        .forEach(
            part ->
                part.revisions()
                    .forEach(
                        revision ->
                            add(
                                cells,
                                List.of(
                                    List.of(Axis.month(part.release())),
                                    List.of(
                                        (revision.cause() == Cause.NEW
                                                ? Cause.LATE
                                                : revision.cause())
                                            .code()),
                                    places.of(part.municipality())),
                                revision.change().sex(),
                                revision.change().figures(),
                                Axis.month(revision.change().month()))));
  }

  private static void add(
      Cells cells, List<List<String>> first, Sex sex, Figures figures, String period) {
    figures
        .tallies()
        .forEach(
            (measure, tally) ->
                cells.add(
                    Stream.concat(
                            first.stream(),
                            Stream.of(sex.code(), measure.code(), period).map(List::of))
                        .toList(),
                    tally));
  }

  /** Empty before the first notification. */
  Optional<Cube> running(List<RunningCounts> counts, Regions regions) {
    int first = calendar.start().getYear();
    Places now = new Places(regions, counts.stream().map(RunningCounts::municipality));
    return counts.stream()
        .flatMap(each -> each.years().stream())
        .map(RunningCounts.YearRow::year)
        .max(Comparator.naturalOrder())
        .map(last -> IntStream.rangeClosed(first, Math.max(first, last)).boxed().toList())
        .map(
            all ->
                new Cube(
                    RUNNING,
                    "Running counts: the population at the year's end and its changes, as now known",
                    List.of(now.axis().shown(), Axis.SEX),
                    MEASURES,
                    Axis.time("year", all),
                    List.of(
                        "Open days are included, so the figures are not published ones.",
                        disclosure.notice()),
                    cells -> {
                      cells.countsWhere(cell -> true);
                      counts.forEach(
                          each ->
                              Stream.of(Sex.values())
                                  .forEach(
                                      sex ->
                                          all.forEach(
                                              year ->
                                                  add(
                                                      cells,
                                                      List.of(now.of(each.municipality())),
                                                      sex,
                                                      inYear(each, sex, year),
                                                      year.toString()))));
                    }));
  }

  /** A year in which nothing happened has no row, and the population of the one before. */
  private static Figures inYear(RunningCounts counts, Sex sex, int year) {
    return counts.years().stream()
        .filter(row -> row.sex() == sex && row.year() <= year)
        .max(Comparator.comparing(RunningCounts.YearRow::year))
        .map(
            row ->
                row.year() == year
                    ? row.figures()
                    : Figures.ZERO.plus(
                        Measure.POPULATION, row.figures().tally(Measure.POPULATION)))
        .orElse(Figures.ZERO);
  }
}
