package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.LocalPlan;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.projection.Cohorts;
import popreg.demography.region.Region;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Sex;

/** Reads planners' files: their municipalities' own assumptions, and planned dwellings. */
public final class LocalPlanFiles {
  private static final List<String> KEYS = List.of("year", "municipality", "sex", "age");
  private static final List<String> ASSUMPTIONS =
      Stream.of(Flow.values()).map(Flow::assumption).toList();
  private static final String DWELLINGS = "dwellings";
  private static final String OCCUPANCY = "persons_per_dwelling";

  /** A little under Sweden's mean household of 2.2, since most new dwellings are flats. */
  private static final int USUAL_OCCUPANCY = 2;

  private static final double MAX_OCCUPANCY = 20;
  private static final double MAX_DWELLINGS = 1e7;

  /** Sweden's municipalities have 1.5 million in 25 years. */
  private static final int MAX_ROWS = 2_000_000;

  private final MunicipalHistory history;
  private final int lastYear;
  private final Mapping mapping;
  private final Set<String> inhabited;
  private final LocalPlan plan = new LocalPlan();
  private final Map<String, Integer> places = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int rows;

  /** Prepares to read files for a projection of the history through this year. */
  public LocalPlanFiles(MunicipalHistory history, int lastYear, Mapping mapping) {
    this.history = history;
    this.lastYear = lastYear;
    this.mapping = mapping;
    inhabited =
        history.areas(Region.Level.MUNICIPALITY).stream()
            .map(area -> area.region().code())
            .collect(Collectors.toSet());
  }

  /**
   * Whether a file of assumptions is for municipalities. The country's may have a column
   * municipality too, so that decides only in a projection by place.
   */
  public static boolean isLocal(Path path, Mapping mapping, boolean byPlace) throws IOException {
    try (TableFile table = CountTable.only(path, mapping, null, unused -> {}).source().open()) {
      return table.has(Flow.MOVES_OUT.assumption())
          || (byPlace
              && (table.has("municipality")
                  || table.has("region")
                  || table.has(Flow.MOVES_IN.assumption())));
    }
  }

  private static TableSource source(Path path, Mapping mapping, String column) throws IOException {
    return TableSource.only(path, mapping, table -> table.has(column));
  }

  /** The one among these codes that a user's code or name stands for. */
  public static Optional<String> find(String label, Collection<String> codes) {
    return codes.contains(label)
        ? Optional.of(label)
        : codes.stream()
            .filter(code -> RegionLabels.key(code).equals(RegionLabels.key(label)))
            .sorted()
            .findFirst();
  }

  public LocalPlan plan() {
    return plan;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** A row, a column or a cell that the file leaves out keeps popreg's assumption. */
  public void readAssumptions(Path path) throws IOException {
    List<String> columns = Stream.concat(KEYS.stream(), ASSUMPTIONS.stream()).toList();
    try (TableFile table = source(path, mapping, "age").open()) {
      table.require("a municipality's assumptions", KEYS);
      if (ASSUMPTIONS.stream().noneMatch(table::has)) {
        throw table
            .source()
            .refusal(
                "it has no assumption. Add any of the columns "
                    + String.join(", ", ASSUMPTIONS)
                    + ".");
      }
      int used = read(table, columns, this::assume);
      notes.add(
          String.format(
              Locale.ROOT,
              "%s: %,d rows replace popreg's assumptions, in any alternative. Municipalities without such rows share what remains of the country, and if all have them the country is their sum.",
              path,
              used));
    }
  }

  public void readDwellings(Path path) throws IOException {
    try (TableFile table = source(path, mapping, DWELLINGS).open()) {
      table.require(
          "planned dwellings",
          inhabited.size() == 1
              ? List.of("year", DWELLINGS)
              : List.of("year", "municipality", DWELLINGS));
      read(table, List.of("year", "municipality", DWELLINGS, OCCUPANCY), this::house);
      notes.add(
          path
              + ": its dwellings come on top of what is usually built, which the past years' growth already holds. A row without persons_per_dwelling has "
              + USUAL_OCCUPANCY
              + ".");
    }
  }

  /** Gives the action each row of a projected year, and returns their number. */
  private int read(TableFile table, List<String> columns, ObjIntConsumer<NamedCells> action)
      throws IOException {
    List<Integer> used = new ArrayList<>();
    rows = 0;
    NamedCells.forEach(
        table,
        columns,
        row -> {
          if (++rows > MAX_ROWS) {
            throw new BadValueException(
                "the file has more than "
                    + MAX_ROWS
                    + " rows; keep only the municipalities that you have changed");
          }
          if (Stream.of("year", "municipality", "sex", "age")
              .anyMatch(
                  key ->
                      Synonyms.isTotal(row.text(key, ""))
                          && !inhabited.contains(row.text(key, "")))) {
            return;
          }
          int year = CohortIndex.year(row);
          if (year <= history.baseYear()) {
            notes.add(
                table.displayName()
                    + ": passing over the years up to "
                    + history.baseYear()
                    + ", since the projection starts at the end of it.");
          } else if (year <= lastYear) {
            action.accept(row, year);
            used.add(year);
          }
        });
    TableFile.unknownColumnsNote(table.displayName(), table.otherColumns(columns))
        .ifPresent(notes::add);
    if (used.isEmpty()) {
      throw table
          .source()
          .refusal(
              "it has no row for the projected years, "
                  + (history.baseYear() + 1)
                  + " to "
                  + lastYear
                  + ". Add some, or change --until.");
    }
    return used.size();
  }

  private int place(NamedCells row) {
    return places.computeIfAbsent(
        row.text("municipality", inhabited.size() == 1 ? inhabited.iterator().next() : ""),
        label ->
            history
                .municipalities()
                .indexOf(
                    find(label, inhabited)
                        .orElseThrow(
                            () ->
                                BadValueException.of(
                                    "municipality",
                                    label,
                                    "the code of one that has residents in "
                                        + history.baseYear()))));
  }

  private void assume(NamedCells row, int year) {
    AgeSpan ages = CountCube.ages(row.text("age", ""));
    if (ages.first() > Cohorts.TOP_AGE
        || !(ages.isSingle() || ages.equals(AgeSpan.from(Cohorts.TOP_AGE)))) {
      throw BadValueException.of(
          "age", row.text("age", ""), "a single age from 0 to " + Cohorts.TOP_AGE);
    }
    for (Flow flow : Flow.values()) {
      Double value = row.optional(flow.assumption());
      if (value == null) {
        continue;
      }
      if (value > (flow.hasRate() ? 1 : CohortIndex.MAX_PERSONS)) {
        throw new BadValueException(
            flow.assumption()
                + (flow.hasRate()
                    ? " is more than 1; give it per person, not per 100 or per 1,000"
                    : " is more than ten billion; give a number of persons"));
      }
      if (flow == Flow.BIRTHS && value > 0 && (row.sex() == Sex.M || ages.first() == 0)) {
        throw new BadValueException("fertility is not 0; give it in the rows of the mothers' ages");
      }
      if (!plan.assume(year, place(row), flow, row.sex(), ages.first(), value)) {
        throw new BadValueException("this year, municipality, sex and age comes twice; remove one");
      }
    }
  }

  /** Rows of one year and municipality are different projects, and are added. */
  private void house(NamedCells row, int year) {
    double dwellings = row.needed(DWELLINGS);
    double occupancy = requireNonNullElse(row.optional(OCCUPANCY), (double) USUAL_OCCUPANCY);
    if (dwellings > MAX_DWELLINGS || occupancy > MAX_OCCUPANCY) {
      throw new BadValueException(
          "a row has at most ten million dwellings, of at most 20 persons each; check both figures");
    }
    plan.house(year, place(row), dwellings * occupancy);
  }
}
