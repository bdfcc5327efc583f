package popreg.web.px;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.projection.RegisterYears;
import popreg.publish.LifeTableCsv;
import popreg.publish.table.Category;

/** The life tables: the country's for each year, and the regions' for five years. */
final class LifeTableCubes {
  private static final int OLDEST = 110;
  private static final String GROUP = "group";

  /** The columns of the exported file that are offered, in the order of the contents. */
  private static final List<String> COLUMNS =
      List.of("e", "e_low", "e_high", "q", "l", "L", "mean_population", "deaths");

  /**
   * These are ratios of exact counts, which in a municipality are small enough to be worked out
   * from them.
   */
  private static final Set<String> REVEALING = Set.of("q", "l", "L");

  private final RegisterYears registers;
  private final Places places;
  private final Disclosure disclosure;
  private final Cache<String, List<TableWithTallies>> periods;
  private final List<Cube.Content> contents;

  LifeTableCubes(RegisterYears registers, Places places, Disclosure disclosure) {
    this.registers = registers;
    this.places = places;
    this.disclosure = disclosure;
    periods =
        new Cache<>(
            period ->
                RegisterTables.of(
                    registers,
                    Integer.parseInt(period, 0, 4, 10),
                    RegisterTables.lastYear(period)));
    // In public they have the digits that Statistics Sweden prints: a ratio in full gives its two
    // counts away.
    boolean exact = disclosure == Disclosure.EXACT;
    contents =
        List.of(
            new Cube.Content("life_expectancy", "years", exact ? 6 : 2),
            new Cube.Content("life_expectancy_low", "years", exact ? 6 : 2),
            new Cube.Content("life_expectancy_high", "years", exact ? 6 : 2),
            new Cube.Content("death_risk", "probability", exact ? 12 : 5),
            new Cube.Content("survivors", "per 100,000", 0),
            new Cube.Content("years_lived", "years per 100,000", exact ? 6 : 0),
            new Cube.Content("mean_population", "persons", 1),
            new Cube.Content("deaths", "persons", 0));
  }

  Stream<Cube> cubes() {
    int span = RegisterTables.YEARS_IN_A_LONG_PERIOD - 1;
    List<Integer> whole = registers.years().stream().filter(registers::isWhole).toList();
    return Stream.concat(
        cube(
            "life_tables",
            "Life tables for one year",
            whole.stream().map(String::valueOf).toList()),
        cube(
            "regional_life_tables",
            "Life tables for five years, by region",
            whole.stream()
                .filter(first -> whole.contains(first + span))
                .map(first -> first + "-" + (first + span))
                .toList()));
  }

  private Stream<Cube> cube(String id, String title, List<String> all) {
    if (all.isEmpty()) {
      return Stream.empty();
    }
    boolean regional = all.get(0).contains("-");
    Stream<String> groups =
        periods.get(all.get(all.size() - 1)).stream()
            .map(TableWithTallies::table)
            .filter(LifeTable::isMade)
            .map(table -> table.scope().group());
    List<Axis> axes =
        List.of(
            regional ? places.axis() : places.axis().only(Set.of(LifeTable.Scope.COUNTRY)),
            Axis.summed(
                    GROUP,
                    Stream.concat(Stream.of(LifeTable.Scope.EVERYONE), groups)
                        .distinct()
                        .map(
                            group ->
                                new Category(group, group.replace('_', ' ').replace("+", ", "))))
                .omittedAs(LifeTable.Scope.EVERYONE),
            Axis.SEX.needed(),
            Axis.summed(
                    "age",
                    IntStream.rangeClosed(0, OLDEST)
                        .mapToObj(age -> Category.of(Integer.toString(age))))
                .needed());
    return Stream.of(
        new Cube(
            id,
            title,
            axes,
            contents,
            Axis.time(regional ? "period" : "year", all),
            List.of(
                "Low and high bound a 95% interval. Tables by education start at 30, and their age 95 is 95 or more."
                    + (disclosure != Disclosure.EXACT
                        ? " The risks, survivors and years lived of a single municipality are withheld."
                        : ""),
                disclosure.notice()),
            this::read));
  }

  private void read(Cells cells) {
    for (String period : cells.chosen(Axis.TIME)) {
      for (TableWithTallies made : periods.get(period)) {
        LifeTable.Scope scope = made.table().scope();
        String sex = made.table().sex().code();
        if (cells.chosen(Axis.REGION).contains(scope.region())
            && cells.chosen(GROUP).contains(scope.group())
            && cells.chosen(Axis.SEX.id()).contains(sex)) {
          boolean guarded = disclosure != Disclosure.EXACT && places.isSmallest(scope.region());
          LifeTableCsv.rows(made, disclosure)
              .forEach(
                  row ->
                      add(
                          cells,
                          scope,
                          sex,
                          column ->
                              guarded && REVEALING.contains(column)
                                  ? ""
                                  : Objects.toString(
                                      row.get(LifeTableCsv.HEADER.indexOf(column)), "")));
        }
      }
    }
  }

  private void add(Cells cells, LifeTable.Scope scope, String sex, UnaryOperator<String> row) {
    cells.note(
        String.join(", ", scope.period(), scope.region(), scope.group(), sex), row.apply("note"));
    for (int i = 0; i < COLUMNS.size(); i++) {
      String figure = row.apply(COLUMNS.get(i));
      if (!figure.isEmpty()) {
        cells.add(
            List.of(
                scope.region(),
                scope.group(),
                sex,
                row.apply("age"),
                contents.get(i).code(),
                scope.period()),
            Double.parseDouble(figure));
      }
    }
  }
}
