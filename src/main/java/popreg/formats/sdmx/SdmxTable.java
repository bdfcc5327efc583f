package popreg.formats.sdmx;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.region.Region;
import popreg.formats.CsvOut;
import popreg.language.Language;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Variable;
import popreg.tables.Variables;

/**
 * A table as SDMX observations. They have no title to say what was selected, so the query must have
 * {@linkplain Query#withSelectionAsDimensions its selection as dimensions}.
 */
public final class SdmxTable {
  static final String AGENCY = "POPREG";
  static final String VERSION = "1.0";
  static final String TIME = "TIME_PERIOD";
  static final String VALUE = "OBS_VALUE";

  private static final String FREQUENCY = "FREQ";

  /** A life table of a group by education ends in this age, which is then open. */
  private static final String OPEN_AGE = "95";

  private static final String PLACE = "GEO";
  private static final Set<Column> TIMES =
      Set.of(Column.PERIOD, Column.YEAR, Column.MONTH, Column.WEEK, Column.DAY);

  /**
   * An SDMX dimension other than the time.
   *
   * @param codes the label of each code, in order
   */
  record Concept(String id, String label, Map<String, String> codes) {}

  private final Cube table;
  private final EurostatCodes codes;
  private final List<Concept> concepts = new ArrayList<>();

  /**
   * By the position of a dimension in the cube: its SDMX code for each of ours. None for a time.
   */
  private final Map<Integer, Map<String, String>> recoded = new TreeMap<>();

  private final List<Integer> times = new ArrayList<>();
  private final boolean hasPlace;

  public SdmxTable(Cube table) {
    this.table = table;
    codes = new EurostatCodes(table.labels().regions());
    Language language = table.language();
    Map<String, String> frequencies = new LinkedHashMap<>();
    Stream.of("A", "M", "W", "D", "P", "I")
        .forEach(code -> frequencies.put(code, language.text("sdmx.frequency." + code)));
    concepts.add(new Concept(FREQUENCY, language.text("sdmx.frequency"), frequencies));
    hasPlace = table.dimensions().stream().anyMatch(each -> isHome(each.variable()));
    if (!hasPlace) {
      concepts.add(
          new Concept(
              PLACE,
              language.text("variable.region"),
              Map.of(codes.whole(), table.labels().place(Region.COUNTRY))));
    }
    for (int i = 0; i < table.dimensions().size(); i++) {
      Cube.Dimension dimension = table.dimensions().get(i);
      if (TIMES.contains(dimension.variable().column())) {
        times.add(i);
      } else {
        recoded.put(i, addConcept(dimension));
      }
    }
  }

  /** Whether it says where people live, as opposed to where they moved from. */
  private static boolean isHome(Variable variable) {
    return variable.kind().isPlace() && !variable.column().equals(Column.BEFORE_MUNICIPALITY);
  }

  private Map<String, String> addConcept(Cube.Dimension dimension) {
    Map<String, String> labels = new LinkedHashMap<>();
    Map<String, String> own = new HashMap<>();
    for (Category category : dimension.categories()) {
      if (!isSubtotal(dimension, category)) {
        String code = codes.of(dimension, category);
        own.put(category.code(), code);
        String words = table.labels().words(dimension.variable(), category.code());
        String unit = dimension.units().get(category.code());
        labels.put(
            code,
            (words.isEmpty() ? category.label() : words) + (unit == null ? "" : " (" + unit + ")"));
      }
    }
    if (dimension.variable().column().equals(Column.AGE)
        && table.dimensions().stream().anyMatch(SdmxTable::isGroup)
        && own.containsKey(OPEN_AGE)) {
      labels.put(EurostatCodes.age(OPEN_AGE + "+"), OPEN_AGE + "+");
    }
    concepts.add(new Concept(idOf(dimension), dimension.label(), labels));
    return own;
  }

  /** A total of some values would pass for that of all. */
  private static boolean isSubtotal(Cube.Dimension dimension, Category category) {
    return category.code().equals(dimension.total().code()) && !dimension.total().ofEveryone();
  }

  /** Eurostat's name for the dimension, unless an earlier one has taken it. */
  private String idOf(Cube.Dimension dimension) {
    String own = asId(dimension.name());
    String usual =
        isHome(dimension.variable())
            ? PLACE
            : switch (dimension.name()) {
              case "age_group" -> "AGE";
              case "citizenship" -> "CITIZEN";
              case "birth_country" -> "C_BIRTH";
              case Variables.CONTENTS -> "INDIC";
              default -> own;
            };
    return Stream.of(usual, own, own + "_" + concepts.size())
        .filter(id -> !List.of("DATAFLOW", TIME, VALUE).contains(id))
        .filter(id -> concepts.stream().noneMatch(concept -> concept.id.equals(id)))
        .findFirst()
        .orElseThrow();
  }

  /** The dataflow's and the structure's id, which differs whenever the variables do. */
  String id() {
    return Stream.concat(
            Stream.of(table.name()),
            recoded.keySet().stream().map(i -> table.dimensions().get(i).name()))
        .map(SdmxTable::asId)
        .collect(Collectors.joining("_"));
  }

  private static String asId(String name) {
    return EurostatCodes.escaped(name.toUpperCase(Locale.ROOT))
        .replace('$', '_')
        .replaceFirst("^_", "X_");
  }

  /**
   * Writes the observations as SDMX-CSV 1.0, series by series. A figure that does not exist has no
   * row.
   */
  public void writeData(Writer out) {
    List<String> header = new ArrayList<>(List.of("DATAFLOW"));
    concepts.forEach(concept -> header.add(concept.id));
    header.addAll(List.of(TIME, VALUE));
    // The standard follows RFC 4180, and some readers insist on its line ends.
    CsvOut csv = new CsvOut(out, header, ',', LineDelimiter.CRLF);
    String dataflow = AGENCY + ":" + id() + "(" + VERSION + ")";
    periods()
        .forEach(
            (frequency, periods) -> {
              for (int series : positions(recoded.keySet())) {
                List<String> key = key(table.cell(series));
                periods.forEach(
                    (period, offset) -> {
                      Number value = table.values().get(series + offset);
                      if (value != null && key.size() == recoded.size()) {
                        csv.row(
                            Stream.<List<?>>of(
                                    List.of(dataflow, frequency),
                                    hasPlace ? List.of() : List.of(codes.whole()),
                                    key,
                                    List.of(period, value))
                                .<Object>flatMap(List::stream)
                                .toList());
                      }
                    });
              }
            });
  }

  /**
   * The position of each combination of these dimensions' categories, with the first category of
   * all others.
   */
  private int[] positions(Collection<Integer> dimensions) {
    int[] positions = {0};
    for (int dimension : dimensions) {
      int step =
          table.dimensions().stream()
              .skip(dimension + 1L)
              .mapToInt(Cube.Dimension::size)
              .reduce(1, Math::multiplyExact);
      int size = table.dimensions().get(dimension).size();
      positions =
          IntStream.of(positions)
              .flatMap(first -> IntStream.range(0, size).map(i -> first + i * step))
              .toArray();
    }
    return positions;
  }

  /**
   * By frequency, the position of each period. The total of a period's only month is that month
   * again, and is left out.
   */
  private Map<String, Map<String, Integer>> periods() {
    Map<String, Map<String, Integer>> periods = new LinkedHashMap<>();
    for (int position : positions(times)) {
      period(table.cell(position))
          .ifPresent(
              days ->
                  periods
                      .computeIfAbsent(days.frequency(), unused -> new LinkedHashMap<>())
                      .putIfAbsent(days.code(), position));
    }
    return periods;
  }

  /** The cell's codes. Those of subtotals are lacking. */
  private List<String> key(List<Category> cell) {
    boolean byEducation =
        recoded.keySet().stream()
            .anyMatch(
                i ->
                    isGroup(table.dimensions().get(i))
                        && !cell.get(i).code().equals(LifeTable.Scope.EVERYONE));
    return recoded.entrySet().stream()
        .flatMap(each -> Stream.ofNullable(each.getValue().get(cell.get(each.getKey()).code())))
        .map(
            code ->
                byEducation && code.equals(EurostatCodes.age(OPEN_AGE))
                    ? EurostatCodes.age(OPEN_AGE + "+")
                    : code)
        .toList();
  }

  private static boolean isGroup(Cube.Dimension dimension) {
    return dimension.variable().column().equals(Column.GROUP);
  }

  /**
   * The days that all of the cell's times have. It is empty if there are none, and for a subtotal.
   */
  private Optional<TimePeriod> period(List<Category> cell) {
    TimePeriod shared = new TimePeriod(LocalDate.MIN, LocalDate.MAX);
    for (int time : times) {
      Cube.Dimension dimension = table.dimensions().get(time);
      if (isSubtotal(dimension, cell.get(time))) {
        return Optional.empty();
      }
      if (!cell.get(time).code().equals(dimension.total().code())) {
        shared = shared.within(TimePeriod.parse(cell.get(time).code()));
      }
    }
    return Optional.of(shared).filter(days -> !days.isEmpty());
  }

  /** Writes the data structure that the observations follow, as SDMX-ML 2.1. */
  public void writeStructure(Writer out) throws IOException {
    out.write(new StructureMessage(table, id(), concepts).xml());
  }
}
