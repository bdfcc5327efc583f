package popreg.intake.published;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.municipal.Flow;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.AgeParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.RefusedException;
import popreg.register.Sex;

/**
 * The rows of a history's files, by what they count, year and region. One bad row refuses its file.
 */
final class HistoryRows {
  static final String POPULATION = "population";
  private static final String BIRTHS = Flow.BIRTHS.code();

  /**
   * A table of births with these columns needs no reshaping. An empty age in it is an unknown one.
   */
  static final Set<String> BY_MOTHERS_AGE = Set.of("year", "mother_age", BIRTHS);

  private static final List<String> FIGURES =
      Stream.concat(Stream.of(POPULATION), Stream.of(Flow.values()).map(Flow::code)).toList();
  private static final List<String> COLUMNS =
      Stream.of(
              FIGURES,
              NamedCells.REGION_COLUMNS,
              List.of(
                  "year",
                  "sex",
                  "age",
                  "born",
                  "part",
                  "mother_age",
                  "child_sex",
                  Crosstab.OPENING_POPULATION))
          .flatMap(List::stream)
          .toList();

  /**
   * Sweden's municipalities have 1.2 million in twenty years, for each figure in a file of its own.
   */
  private static final int MAX_ROWS = 20_000_000;

  /**
   * Each takes 5 kB. Two thousand regions have this many figures in twenty years of populations.
   */
  private static final int MAX_SERIES = 100_000;

  /** Births at a lower age than this are by the child's age, and not the mother's. */
  static final int YOUNGEST_MOTHER = 10;

  /** Which figure, of which year. */
  record Key(String figure, int year) {}

  /** By the regions' {@linkplain RegionLabels#key keys}. */
  private final Map<Key, Map<String, AgeRows>> series = new HashMap<>();

  private final Map<String, CountTable> tables = new HashMap<>();
  private final Map<String, String> keys = new LinkedHashMap<>();
  private final Map<String, String> counties = new HashMap<>();
  private final Map<String, AgeSpan> ages = new HashMap<>();
  private final Map<String, Integer> years = new HashMap<>();
  private boolean ofCounties;
  private int rows;
  private int seriesCount;

  void add(CountTable table, Consumer<String> note) throws IOException {
    try (TableFile file = table.source().open()) {
      List<String> figures = FIGURES.stream().filter(file::has).toList();
      file.require(
          "a population's history",
          figures.isEmpty()
              ? List.of("year", "sex", "age", POPULATION)
              : figures.equals(List.of(BIRTHS)) ? List.of("year") : List.of("year", "sex", "age"));
      figures.forEach(figure -> tables.putIfAbsent(figure, table));
      boolean bySex = file.has("sex");
      ofCounties |=
          file.has(POPULATION)
              && file.has("county")
              && !file.has("municipality")
              && !file.has("region");
      NamedCells.forEach(
          file,
          COLUMNS,
          row -> {
            if (!row.isTotal()
                && !Synonyms.isTotal(row.text("mother_age", ""))
                && !Synonyms.isTotal(row.text("child_sex", ""))) {
              add(row, bySex ? row.sex() : Sex.F, figures);
            }
          });
      TableFile.unknownColumnsNote(file.displayName(), file.otherColumns(COLUMNS)).ifPresent(note);
    }
  }

  private void add(NamedCells row, Sex sex, List<String> figures) {
    if (++rows > MAX_ROWS) {
      throw new BadValueException(
          "the files have more than " + MAX_ROWS + " rows; remove the years that are not needed");
    }
    String region = keys.computeIfAbsent(row.region(), RegionLabels::key);
    String county = row.text("county", "");
    if (!county.isEmpty() && !county.equals(row.region())) {
      counties.put(region, county);
    }
    int year = years.computeIfAbsent(row.text("year", ""), unused -> CohortIndex.year(row));
    String part = row.text("born", "") + row.text("part", "");
    for (String figure : figures) {
      Double value = row.optional(figure);
      if (value == null) {
        checkMissing(row, figure, figures);
        continue;
      }
      if (value > CohortIndex.MAX_PERSONS) {
        throw new BadValueException(figure + " is more than ten billion; give a number of persons");
      }
      AgeSpan span = figure.equals(BIRTHS) ? mothersAges(row) : ages(row, figure);
      String whose =
          figure.equals(BIRTHS)
              ? part
                  + row.text("child_sex", "")
                  + "/"
                  + row.text("age", "")
                  + row.text("mother_age", "")
              : part;
      if (!series(new Key(figure, year), region).add(sex, span, whose, value)) {
        throw new BadValueException(
            figure
                + " comes twice for this year, region, sex and age, here or in an earlier file; remove one, or sum the two if they count different people");
      }
    }
  }

  /** In a table with a row for each figure, or with births beside men, an empty cell is no gap. */
  private void checkMissing(NamedCells row, String figure, List<String> figures) {
    if (figure.equals(POPULATION)
        && figures.stream().allMatch(other -> row.text(other, "").isEmpty())
        && !row.isMarkedMissing(figure)
        && row.text(Crosstab.OPENING_POPULATION, "").isEmpty()
        && ages(row, figure).first() < HistoryFiles.YOUNGEST_OPEN_AGE) {
      throw new BadValueException("population is missing; write 0 if there is no one");
    }
  }

  private AgeRows series(Key key, String region) {
    return series
        .computeIfAbsent(key, unused -> new TreeMap<>())
        .computeIfAbsent(
            region,
            unused -> {
              if (++seriesCount > MAX_SERIES) {
                throw new BadValueException(
                    "the files have more than "
                        + MAX_SERIES
                        + " combinations of figure, year and region; remove the years that are not needed");
              }
              return new AgeRows();
            });
  }

  private AgeSpan ages(NamedCells row, String figure) {
    AgeSpan span = ages.computeIfAbsent(row.text("age", ""), CountCube::ages);
    if (figure.equals(POPULATION) && !span.isSingle() && !span.isOpen()) {
      throw BadValueException.of(
          "age", row.text("age", ""), "a single age: " + CohortIndex.GROUPS_REFUSED);
    }
    return span;
  }

  /** Births whose mother's age is not given stand at age 0. */
  private static AgeSpan mothersAges(NamedCells row) {
    return Stream.of("mother_age", "age", "part")
        .flatMap(column -> Stream.of(row.text(column, "").split("/")))
        .flatMap(text -> AgeParser.parse(AgeParser.plain(text)).stream())
        .filter(span -> span.last() >= YOUNGEST_MOTHER && span.first() <= CohortIndex.OLDEST)
        .findFirst()
        .map(span -> span.first() < YOUNGEST_MOTHER ? AgeSpan.single(span.last()) : span)
        .orElse(AgeSpan.single(0));
  }

  /** The regions that have the figure in the year. */
  Map<String, AgeRows> of(String figure, int year) {
    return series.getOrDefault(new Key(figure, year), Map.of());
  }

  NavigableSet<Integer> years(String figure) {
    return series.keySet().stream()
        .filter(key -> key.figure.equals(figure))
        .map(Key::year)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A region's population at the end of a year, or 0 if it has no rows. */
  double size(String region, int year) {
    AgeRows given = of(POPULATION, year).get(region);
    return given == null ? 0 : given.total();
  }

  /** Refuses the first table that has the figure, which there must be. */
  RefusedException refusal(String figure, String why) {
    return table(figure).orElseThrow().source().refusal(why);
  }

  /** The first table that has a column for the figure. */
  Optional<CountTable> table(String figure) {
    return Optional.ofNullable(tables.get(figure));
  }

  /** Each region's key, by its label as it was written, in the order of the files. */
  Map<String, String> keys() {
    return keys;
  }

  /** Whether the population's regions are called counties. */
  boolean areOfCounties() {
    return ofCounties;
  }

  /** The county that the rows give a region, by its key. */
  Optional<String> county(String region) {
    return Optional.ofNullable(counties.get(region));
  }
}
