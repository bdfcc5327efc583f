package popreg.tables;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.SealedYears;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.language.Notes;

/** The life tables: the country's for each year, or the regions' for five years. */
final class LifeTableSource extends Source {
  private static final int OLDEST_LISTED = 110;

  /**
   * A column of {@link LifeTableRows} as one of the contents. In public it has the digits that
   * Statistics Sweden prints.
   */
  private record Figure(
      String code, String column, String unit, int exactDecimals, int publicDecimals) {}

  private static final List<Figure> OFFERED =
      List.of(
          new Figure("life_expectancy", "e", "years", 6, 2),
          new Figure("life_expectancy_low", "e_low", "years", 6, 2),
          new Figure("life_expectancy_high", "e_high", "years", 6, 2),
          new Figure("death_risk", "q", "probability", 12, 5),
          new Figure("survivors", "l", "per_100000", 0, 0),
          new Figure("years_lived", "L", "years_per_100000", 6, 0),
          new Figure("mean_population", "mean_population", "persons", 1, 1),
          new Figure("deaths", "deaths", "persons", 0, 0));

  static final Variable FIGURES =
      Variable.oneOf(Column.MEASURE, OFFERED.stream().map(Figure::code).toArray(String[]::new));
  private static final Variable GROUP =
      Variable.of(Column.GROUP, Variable.Kind.TEXT).defaultingTo(LifeTable.Scope.EVERYONE);
  static final List<Variable> VARIABLES =
      List.of(
          Variables.OWN_REGION,
          GROUP,
          Variables.SEX.required(),
          Variables.number(Column.AGE).required());

  private final int years;
  private final boolean exact;

  /** The tables of periods of this many years. */
  LifeTableSource(Tables tables, int years) {
    super(tables);
    this.years = years;
    exact = tables.disclosure().isExact();
  }

  @Override
  public List<String> periods() {
    SealedYears registers = tables.registers();
    return registers.years().stream()
        .filter(first -> registers.isWhole(first) && registers.isWhole(first + years - 1))
        .map(first -> years == 1 ? first.toString() : first + "-" + (first + years - 1))
        .toList();
  }

  private List<TableWithTallies> lifeTables(String period) {
    int last = RegisterTables.lastYear(period);
    return tables.cached(
        List.of(LifeTable.class, period),
        () ->
            RegisterTables.of(tables.registers(), tables.disclosure())
                .period(last - years + 1, last)
                .orElseThrow()
                .all());
  }

  @Override
  void read(String period, Tabulation into) {
    for (TableWithTallies made : lifeTables(period)) {
      LifeTable.Scope scope = made.table().scope();
      String sex = made.table().sex().code();
      if (!into.keeps(Column.REGION, scope.region())
          || !into.keeps(Column.GROUP, scope.group())
          || !into.keeps(Column.SEX, sex)) {
        continue;
      }

      Labels labels = tables.labels();
      String about =
          String.join(
              ", ",
              period,
              scope.region(),
              labels.worded(GROUP, Category.of(scope.group())).label(),
              labels.worded(Variables.SEX, Category.of(sex)).label());
      Map<Column, String> cell =
          new HashMap<>(
              Map.of(Column.REGION, scope.region(), Column.GROUP, scope.group(), Column.SEX, sex));
      for (List<@Nullable Object> row : LifeTableRows.rows(made, tables.disclosure())) {
        into.note(about, text(row, "note"));
        cell.put(Column.AGE, text(row, "age"));
        for (Figure figure : OFFERED) {
          String value = into.keeps(Column.MEASURE, figure.code) ? text(row, figure.column) : "";
          if (!value.isEmpty()) {
            cell.put(Column.MEASURE, figure.code);
            into.add(cell, Double.parseDouble(value));
          }
        }
      }
    }
  }

  private static String text(List<@Nullable Object> row, String column) {
    return Objects.toString(row.get(LifeTableRows.HEADER.indexOf(column)), "");
  }

  @Override
  List<String> municipalities() {
    return years == 1 ? List.of() : super.municipalities();
  }

  @Override
  Set<String> values(String period, Column column) {
    Stream<LifeTable.Scope> scopes =
        lifeTables(period).stream()
            .map(TableWithTallies::table)
            .filter(LifeTable::isMade)
            .map(LifeTable::scope);
    if (column.equals(Column.GROUP)) {
      return Stream.concat(Stream.of(LifeTable.Scope.EVERYONE), scopes.map(LifeTable.Scope::group))
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }
    return column.equals(Column.REGION)
        ? scopes.map(LifeTable.Scope::region).collect(Collectors.toSet())
        : Set.of();
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.AGE)
        ? texts(IntStream.rangeClosed(0, OLDEST_LISTED).boxed())
        : List.copyOf(values(periods().get(periods().size() - 1), column));
  }

  @Override
  boolean isCount() {
    return false;
  }

  private static Figure figure(String code) {
    return OFFERED.get(FIGURES.codes().indexOf(code));
  }

  @Override
  String unit(String content) {
    return figure(content).unit;
  }

  @Override
  public int decimals(String content) {
    return exact ? figure(content).exactDecimals : figure(content).publicDecimals;
  }

  @Override
  Availability availability() {
    return new Availability(
        years == 1 ? "whole" : "the last of five whole years",
        "A whole year is a final year with a year-end before it. " + tables.whenFinal());
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(
        Notes.join(Notes.of("life.columns"), exact ? "" : Notes.of("life.noise")),
        tables.disclosure().notice());
  }
}
