package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Projection;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.register.BadValueException;
import popreg.register.NumberRanges;
import popreg.register.RefusedException;

/** A file of the population from which a projection starts. */
public final class PopulationFile {
  private static final List<String> NEEDED = List.of("year", "sex", "age", "population");
  private static final List<String> COLUMNS =
      Stream.of(
              NEEDED,
              CohortIndex.COLUMNS,
              NamedCells.REGION_COLUMNS,
              List.of("part", Crosstab.OPENING_POPULATION))
          .flatMap(List::stream)
          .distinct()
          .toList();

  /** Above it, a file may leave out an age that no one has. */
  private static final int OLDEST_NEEDED = 99;

  private final Path path;
  private final CohortIndex rows;
  private final Map<Integer, Cohorts> years = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** For each year, the first line that lacks a figure which that year's population would need. */
  private final Map<Integer, Long> gaps = new HashMap<>();

  public PopulationFile(Path path, Mapping mapping) throws IOException {
    this.path = path;
    rows = new CohortIndex(path, CohortIndex.OLDEST);
    TableSource source = CountTable.only(path, mapping, "population", notes::add).source();
    Set<String> regions = regions(source);
    try (TableFile table = source.open()) {
      NamedCells.forEach(
          table,
          COLUMNS,
          row -> {
            if (!row.isTotal() && regions.contains(row.region())) {
              add(row);
            }
          });
      TableFile.unknownColumnsNote(table.displayName(), table.otherColumns(COLUMNS))
          .ifPresent(notes::add);
    }
  }

  /**
   * The labels of those that make up the population: the country, or else all, which must be of one
   * level.
   */
  private Set<String> regions(TableSource source) throws IOException {
    Map<String, String> codes = new HashMap<>();
    try (TableFile table = source.open()) {
      table.require("population counts", NEEDED);
      NamedCells.forEach(
          table,
          COLUMNS,
          row -> {
            if (!row.isTotal()) {
              codes.computeIfAbsent(row.region(), RegionLabels::code);
            }
          });
    }
    if (codes.size() > 1 && codes.containsValue(LifeTable.Scope.COUNTRY)) {
      codes.values().removeIf(code -> !code.equals(LifeTable.Scope.COUNTRY));
      notes.add(path + " has the country and its regions; the projection is of the country.");
    } else if (codes.size() > 1) {
      // A code's length tells its level. Sweden's metropolitan areas have four digits that begin
      // with 00.
      if (codes.values().stream()
              .map(
                  code ->
                      code.matches("\\D*\\d+")
                          ? code.length() * (code.startsWith("00") ? -1 : 1)
                          : 0)
              .distinct()
              .count()
          > 1) {
        throw rows.refusal(
            "its regions seem to be of different levels, so their sum could count people twice. Keep one level, or the country.");
      }
      notes.add(path + " has " + codes.size() + " regions; the projection is of their sum.");
    }
    return codes.keySet();
  }

  private void add(NamedCells row) {
    if (!row.text("population", "").isEmpty()) {
      rows.add(row, row.region() + "/" + row.text("part", ""), key -> add(key, row));
    } else if (row.isMarkedMissing("population")
        && (rows.age(row) <= OLDEST_NEEDED || row.text("age", "").endsWith("+"))) {
      gaps.putIfAbsent(CohortIndex.year(row), row.row().line());
    }
  }

  private void add(CohortIndex.Key key, NamedCells row) {
    double persons = row.needed("population");
    if (persons > CohortIndex.MAX_PERSONS) {
      throw new BadValueException("population is more than ten billion; give a number of persons");
    }

    years
        .computeIfAbsent(key.year(), unused -> new Cohorts(Cohorts.TOP_AGE))
        .add(key.group(), key.age(), persons);
  }

  /** Projects from the file's only year, or else from the year before the assumptions' first. */
  public Projection project(AssumptionsFile assumptions, @Nullable Integer until) {
    NavigableSet<Integer> given = rows.years();
    int year = given.size() == 1 ? given.first() : assumptions.firstYear() - 1;
    if (!given.contains(year)) {
      throw rows.refusal(
          "it has the years "
              + NumberRanges.of(List.copyOf(given))
              + ", and not "
              + year
              + ", the year before the assumptions begin. Keep one year.");
    }
    if (given.size() > 1) {
      notes.add(
          path
              + " has the years "
              + NumberRanges.of(List.copyOf(given))
              + "; the projection starts from "
              + year
              + ".");
    }
    return assumptions.project(
        new BasePopulation(year, residents(year, assumptions), rows.byBirthplace()), until, notes);
  }

  private Cohorts residents(int year, AssumptionsFile assumptions) {
    if (gaps.containsKey(year)) {
      throw new RefusedException(
          path
              + ", line "
              + gaps.get(year)
              + ": the population of "
              + year
              + " is missing. Write 0 if there is no one.");
    }
    int oldest = rows.oldest(year);
    int top = assumptions.topAge();
    boolean open = rows.isOpen(year);
    rows.missing(year, open ? oldest : Math.min(OLDEST_NEEDED, Math.max(oldest, top - 1)))
        .ifPresent(
            what -> {
              throw rows.refusal(
                  what
                      + ". Add the rows, with 0 where there is no one; write an open top age like 90+.");
            });
    Cohorts residents = requireNonNull(years.get(year));
    if (!open) {
      rows.missing(year, top)
          .ifPresent(
              what ->
                  notes.add(path + ": " + what + ". An age with no row is taken to have no one."));
    }
    if (!open || oldest >= top - 1) {
      return residents;
    }
    if (oldest < HistoryFiles.YOUNGEST_OPEN_AGE) {
      throw rows.refusal(
          "the open top age "
              + oldest
              + "+ is too low. Give single ages up to at least "
              + HistoryFiles.YOUNGEST_OPEN_AGE
              + "+, or end the assumptions at "
              + oldest
              + "+ too.");
    }
    notes.add(
        path
            + ": the open top age "
            + oldest
            + "+ is spread over the ages up to "
            + top
            + ", as the first year's death risks would leave a cohort.");
    return residents.spread(
        oldest, top, (group, age) -> assumptions.deathRisk(year + 1, group, age));
  }
}
