package popreg.web.px;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.household.Composition;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.WorldRegion;
import popreg.publish.table.Category;
import popreg.register.CivilStatus;
import popreg.register.NotificationType;
import popreg.register.figures.Tally;

/** The tables that count the annual registers' records, and the asylum seekers. */
final class CountCubes {
  private static final int OPEN_AGE = 100;
  private static final int OPEN_SIZE = 7;
  private static final Category MISSING = new Category("missing", "not stated");

  /** A variable, and how a column's value becomes its codes. */
  private record Split(Axis axis, Column column, Function<String, List<String>> codes) {
    static Split of(Axis axis, Column column) {
      return new Split(axis, column, value -> List.of(value.isEmpty() ? MISSING.code() : value));
    }

    static Split numbers(String id, Column column, int first, int open) {
      return new Split(
          Axis.numbers(id, first, open),
          column,
          value ->
              List.of(
                  value.isEmpty()
                      ? MISSING.code()
                      : Axis.number(Math.max(first, Integer.parseInt(value)), open)));
    }

    Split orMissing() {
      return new Split(
          Axis.summed(axis.id(), Stream.concat(axis.categories().stream(), Stream.of(MISSING))),
          column,
          codes);
    }
  }

  private static final Split SEX = Split.of(Axis.SEX, Column.SEX);
  private static final Split AGE = Split.numbers("age", Column.AGE, 0, OPEN_AGE);

  private final Edition edition;
  private final RegisterYears registers;
  private final Disclosure disclosure;
  private final Split region;
  private final Split birthRegion;

  CountCubes(Edition edition, Places places, Disclosure disclosure) {
    this.edition = edition;
    this.disclosure = disclosure;
    registers = edition.registers();
    region = new Split(places.axis().shown(), Column.MUNICIPALITY, places::of);
    birthRegion =
        new Split(
                Axis.summed("birth_region", WorldRegion.values()),
                Column.BIRTH_COUNTRY,
                value ->
                    List.of(
                        value.isEmpty()
                            ? MISSING.code()
                            : registers.regions().worldRegion(value).code()))
            .orMissing();
  }

  Stream<Cube> cubes() {
    return Stream.of(annual(), overcoverage(), asylum()).flatMap(cubes -> cubes);
  }

  private Stream<Cube> annual() {
    if (registers.years().isEmpty()) {
      return Stream.empty();
    }
    Axis years = Axis.time("year", registers.years());
    Split civilStatus =
        Split.of(Axis.summed("civil_status", CivilStatus.values()), Column.CIVIL_STATUS)
            .orMissing();
    YearMonth start = edition.results().control().settings().calendar().start();
    return Stream.of(
        new Cube(
            "population",
            "Population on 31 December",
            axes(region, SEX, AGE, civilStatus, birthRegion),
            List.of(new Cube.Content("population", "persons", 0)),
            years,
            List.of(disclosure.notice()),
            cells ->
                read(
                    cells,
                    year -> registers.counts(AnnualRegister.POPULATION, year),
                    null,
                    region,
                    SEX,
                    AGE,
                    civilStatus,
                    birthRegion)),
        new Cube(
            "flows",
            "Births, deaths, migration, moves and changes of status",
            axes(region, SEX, AGE, birthRegion),
            Cube.Content.counts(
                "events", Stream.of(NotificationType.values()).filter(NotificationType::isFlow)),
            years,
            List.of(
                "Age is that at the event. A move counts where it ends. The register starts in "
                    + start
                    + ".",
                disclosure.notice()),
            cells ->
                read(
                    cells,
                    year -> registers.counts(AnnualRegister.FLOWS, year),
                    Column.TYPE,
                    region,
                    SEX,
                    AGE,
                    birthRegion)),
        households(years));
  }

  private Cube households(Axis years) {
    Split size = Split.numbers("size", Column.SIZE, 1, OPEN_SIZE);
    Split type = Split.of(Axis.summed("type", Composition.values()), Column.TYPE);
    return new Cube(
        "households",
        "Households on 31 December",
        axes(region, size, type),
        List.of(new Cube.Content("households", "households", 0)),
        years,
        List.of(disclosure.notice()),
        cells ->
            read(
                cells,
                year -> registers.counts(AnnualRegister.HOUSEHOLDS, year),
                null,
                region,
                size,
                type));
  }

  private Stream<Cube> overcoverage() {
    List<StudyYear> years = registers.study().years();
    return years.isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Cube(
                "overcoverage",
                "Overcoverage on 31 December",
                axes(region, SEX, AGE, birthRegion),
                Cube.Content.counts("persons", Stream.of(Mark.values())),
                Axis.time("year", years.stream().map(StudyYear::year).toList()),
                Stream.concat(
                        years.stream().map(StudyYear::caveat).filter(note -> !note.isEmpty()),
                        Stream.of(disclosure.notice()))
                    .toList(),
                cells ->
                    read(cells, registers::marked, Column.MARKS, region, SEX, AGE, birthRegion)));
  }

  private static List<Axis> axes(Split... splits) {
    return Stream.of(splits).map(Split::axis).toList();
  }

  /** The contents are the words in a column, or else the table's only one. */
  private static void read(
      Cells cells, IntFunction<Counts> ofYear, @Nullable Column contents, Split... splits) {
    cells.countsWhere(cell -> true);
    List<Column> columns =
        Stream.concat(
                Stream.of(splits)
                    .filter(split -> !cells.chosen(split.axis.id()).contains(Axis.ALL))
                    .map(Split::column),
                Stream.ofNullable(contents))
            .toList();
    for (String year : cells.chosen(Axis.TIME)) {
      ofYear
          .apply(Integer.parseInt(year))
          .count(
              columns,
              row -> {
                List<List<String>> codes = codes(row, splits);
                codes.add(
                    contents == null
                        ? List.copyOf(cells.chosen(Axis.CONTENTS))
                        : List.of(row.text(contents).split(" ")));
                codes.add(List.of(year));
                cells.add(codes, row.tally());
              });
    }
  }

  private static List<List<String>> codes(Counted row, Split... splits) {
    return Stream.of(splits)
        .map(
            split ->
                row.columns().contains(split.column)
                    ? split.codes.apply(row.text(split.column))
                    : List.<String>of())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Stream<Cube> asylum() {
    Set<String> months = new TreeSet<>();
    Map<String, Tally> countries = new TreeMap<>();
    edition
        .asylum()
        .values()
        .forEach(
            counts ->
                counts.count(
                    List.of(Column.MONTH, Column.CITIZENSHIP),
                    row -> {
                      months.add(row.text(Column.MONTH));
                      countries.merge(row.text(Column.CITIZENSHIP), row.tally(), Tally::plus);
                    }));
    // A country for which only zeros are published must not show that someone is from it.
    Stream<Category> listed =
        countries.entrySet().stream()
            .filter(
                country -> !country.getKey().isEmpty() && disclosure.count(country.getValue()) > 0)
            .map(
                country ->
                    new Category(
                        country.getKey(),
                        country.getKey().length() == 2
                            ? new Locale("", country.getKey()).getDisplayCountry(Locale.ENGLISH)
                            : ""));
    Split[] splits = {
      Split.of(Axis.summed("citizenship", listed), Column.CITIZENSHIP).orMissing(),
      SEX.orMissing(),
      AGE.orMissing()
    };
    String id = "asylum_seekers";
    return months.isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Cube(
                id,
                "Asylum seekers by month",
                axes(splits),
                List.of(new Cube.Content(id, "persons", 0)),
                Axis.time("month", months.stream().map(YearMonth::parse).toList()),
                List.of(disclosure.notice()),
                cells -> {
                  cells.countsWhere(cell -> true);
                  edition
                      .asylum()
                      .values()
                      .forEach(
                          counts ->
                              counts.count(
                                  List.of(Column.MONTH, Column.CITIZENSHIP, Column.SEX, Column.AGE),
                                  row -> {
                                    List<List<String>> codes = codes(row, splits);
                                    codes.addAll(
                                        List.of(
                                            List.of(id),
                                            List.of(
                                                Axis.month(
                                                    YearMonth.parse(row.text(Column.MONTH))))));
                                    cells.add(codes, row.tally());
                                  }));
                }));
  }
}
