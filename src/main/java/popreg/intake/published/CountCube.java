package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.lifetable.LifeTable;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.AgeParser;
import popreg.register.BadValueException;
import popreg.register.Sex;

/**
 * The figures of one or more tables, by what they count and whom they are about. One bad row
 * refuses its file.
 */
final class CountCube {
  static final String DEATHS = "deaths";
  static final String AFTER_BIRTHDAY = "deaths_after_birthday";
  static final String MEAN_POPULATION = "mean_population";
  static final String POPULATION = "population";
  static final String BIRTHS = "births";
  static final String A0 = "a0";

  private static final List<String> BY_AGE =
      List.of(MEAN_POPULATION, POPULATION, Crosstab.OPENING_POPULATION, DEATHS, AFTER_BIRTHDAY);
  private static final List<String> AT_BIRTH = List.of(BIRTHS, A0);
  private static final List<String> COLUMNS =
      Stream.of(
              BY_AGE,
              AT_BIRTH,
              NamedCells.REGION_COLUMNS,
              List.of("year", "period", "group", "sex", "age", "born", "part", "open_age"))
          .flatMap(List::stream)
          .toList();

  /** What {@code life-tables.csv} has besides, so that it can be read back without remark. */
  private static final List<String> RESULTS =
      List.of("q", "l", "e", "note", "e_low", "e_high", "table_deaths", "modal_age");

  /** Sweden's municipalities have 1.2 million in twenty years. */
  private static final int MAX_ROWS = 5_000_000;

  /** Whom a series is about. */
  record Key(LifeTable.Scope scope, Sex sex) {}

  private final Map<String, Map<Key, AgeSeries>> series = new HashMap<>();

  /** The first table that has each figure. */
  private final Map<String, CountTable> tables = new HashMap<>();

  private final Set<LifeTable.Scope> markedOpen = new HashSet<>();
  private long rows;

  /** Regions go by their codes if they must match another table's. */
  void add(CountTable table, boolean byCodes, Consumer<String> note) throws IOException {
    try (TableFile file = table.source().open()) {
      List<String> figures =
          Stream.concat(BY_AGE.stream(), AT_BIRTH.stream())
              .filter(name -> file.column(name) >= 0)
              .toList();
      boolean birthsAlone = figures.equals(List.of(BIRTHS));
      file.require(
          "life-table counts",
          figures.isEmpty()
              ? List.of("sex", "age", MEAN_POPULATION, DEATHS)
              : birthsAlone ? List.of("sex") : List.of("sex", "age"));
      figures.forEach(name -> tables.putIfAbsent(name, table));
      Map<String, String> codes = new HashMap<>();
      NamedCells.forEach(
          file,
          COLUMNS,
          row -> {
            if (!row.isTotal()) {
              String region =
                  byCodes ? codes.computeIfAbsent(row.region(), RegionLabels::code) : row.region();
              add(
                  row,
                  new LifeTable.Scope(
                      row.text("year", row.text("period", "")),
                      region.isEmpty() ? LifeTable.Scope.COUNTRY : region,
                      row.text("group", LifeTable.Scope.EVERYONE)),
                  figures);
            }
          });
      TableFile.unknownColumnsNote(
              file.displayName(),
              file.otherColumns(Stream.concat(COLUMNS.stream(), RESULTS.stream()).toList()))
          .ifPresent(note);
    }
  }

  private void add(NamedCells row, LifeTable.Scope scope, List<String> figures) {
    if (++rows > MAX_ROWS) {
      throw new BadValueException(
          "the files have more than " + MAX_ROWS + " rows; remove the years that are not needed");
    }
    Key key = new Key(scope, row.sex());
    // An age beside births alone is the mother's.
    boolean birthsAlone = figures.equals(List.of(BIRTHS));
    AgeSpan ages =
        birthsAlone ? AgeSpan.single(0) : ages(row.text("open_age", row.text("age", "")));
    String part =
        row.text("born", "") + row.text("part", "") + (birthsAlone ? row.text("age", "") : "");
    check(row);
    if (!row.text("open_age", "").isEmpty()) {
      markedOpen.add(scope);
    }
    // In a table with a row for each figure, the others are empty and not missing.
    boolean blank =
        figures.stream()
            .allMatch(name -> row.text(name, "").isEmpty() && !row.isMarkedMissing(name));
    for (String name : figures) {
      Double value = row.optional(name);
      boolean atBirth = AT_BIRTH.contains(name);
      if ((value != null || blank || row.isMarkedMissing(name))
          && (!atBirth || ages.first() == 0)) {
        put(
            name,
            key,
            atBirth ? AgeSpan.single(0) : ages,
            part,
            requireNonNullElse(value, Double.NaN));
      }
    }
  }

  private void put(String name, Key key, AgeSpan ages, String part, double value) {
    AgeSeries own =
        series
            .computeIfAbsent(name, unused -> new HashMap<>())
            .computeIfAbsent(key, unused -> new AgeSeries());
    if (!own.add(ages, part, value)) {
      throw new BadValueException(
          "age "
              + ages
              + " comes twice for sex "
              + key.sex()
              + ", in "
              + name
              + "; remove one, or tell the tables apart by year, region or group");
    }
    own.overlapping(ages)
        .ifPresent(
            other -> {
              throw new BadValueException(
                  "the ages "
                      + ages
                      + " and "
                      + other
                      + " overlap for sex "
                      + key.sex()
                      + "; remove one");
            });
  }

  static AgeSpan ages(String text) {
    return AgeParser.parse(text)
        .filter(
            ages ->
                ages.first() <= CohortIndex.OLDEST
                    && (ages.isOpen() || ages.last() <= CohortIndex.OLDEST))
        .orElseThrow(
            () ->
                BadValueException.of(
                    "age",
                    text,
                    "an age up to "
                        + CohortIndex.OLDEST
                        + ", a group such as 5-9, or an open age such as 100+"));
  }

  private static void check(NamedCells row) {
    if (requireNonNullElse(row.optional(AFTER_BIRTHDAY), 0.0)
        > requireNonNullElse(row.optional(DEATHS), Double.MAX_VALUE)) {
      throw new BadValueException("deaths_after_birthday is more than deaths; check both");
    }
    if (requireNonNullElse(row.optional(A0), 0.0) > 1) {
      throw BadValueException.of(A0, row.text(A0, ""), "between 0 and 1 years");
    }
  }

  /** The first table that has a column for the figure. */
  Optional<CountTable> table(String figure) {
    return Optional.ofNullable(tables.get(figure));
  }

  Set<Key> keys(String figure) {
    return series.getOrDefault(figure, Map.of()).keySet();
  }

  /** The series of one figure for the key, or empty if no age has that figure. */
  Optional<AgeSeries> series(String figure, Key key) {
    return Optional.ofNullable(series.getOrDefault(figure, Map.of()).get(key))
        .filter(AgeSeries::hasFigures)
        .map(AgeSeries::withGroupsSpelledOut);
  }

  /** Whether an export has marked the table's last row in {@code open_age}. */
  boolean isMarkedOpen(LifeTable.Scope scope) {
    return markedOpen.contains(scope);
  }
}
