package popreg.intake;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Projection;
import popreg.register.BadValueException;
import popreg.register.Spans;

/** A file of the population from which a projection starts. */
public final class PopulationFile {
  private static final List<String> NEEDED = List.of("year", "sex", "age", "population");
  private static final int OLDEST_ALLOWED = 130;

  /** Above it, a file may leave out an age that no one has. */
  private static final int OLDEST_NEEDED = 99;

  /** Below it, an open age is too large a part of the population to be spread by a guess. */
  private static final int YOUNGEST_OPEN_AGE = 80;

  private static final Pattern POINT_BEFORE_THREE = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern UNDER_A_THOUSAND = Pattern.compile("\\d{1,3}");

  private final Path path;
  private final CohortRows rows;
  private final Map<Integer, Cohorts> years = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** How many of the counts are written like 12.345, like 123, and in any other way. */
  private long pointed;

  private long small;
  private long others;

  public PopulationFile(Path path, Mapping mapping) throws IOException {
    this.path = path;
    rows = new CohortRows(path, OLDEST_ALLOWED);
    try (TableFile table = TableSource.only(path, mapping).open()) {
      table.require("population counts", NEEDED);
      List<String> columns =
          Stream.concat(NEEDED.stream(), CohortRows.COLUMNS.stream()).distinct().toList();
      Cells.forEach(table, columns, row -> rows.add(row, key -> add(key, row)));
      Delivery.ignoring(table.shown(), table.otherColumns(columns)).ifPresent(notes::add);
    }
    if (pointed > 0 && small > 0 && others == 0) {
      throw rows.refusal(
          "population has points that may separate thousands or decimals. Write it without them, or with two decimals.");
    }
  }

  private void add(CohortRows.Key key, Cells row) {
    double persons = row.needed("population");
    if (persons > CohortRows.MOST_PERSONS) {
      throw new BadValueException("population is more than ten billion; give a number of persons");
    }

    String text = row.text("population", "");
    if (POINT_BEFORE_THREE.matcher(text).matches()) {
      pointed++;
    } else if (UNDER_A_THOUSAND.matcher(text).matches()) {
      small++;
    } else {
      others++;
    }
    years
        .computeIfAbsent(key.year(), unused -> new Cohorts(Cohorts.TOP_AGE))
        .add(key.group(), key.age(), persons);
  }

  /** Of several years, it starts from the one before the assumptions' first. */
  public Projection project(AssumptionsFile assumptions, @Nullable Integer until) {
    NavigableSet<Integer> given = rows.years();
    int year = given.size() == 1 ? given.first() : assumptions.firstYear() - 1;
    if (!given.contains(year)) {
      throw rows.refusal(
          "it has the years "
              + Spans.of(List.copyOf(given))
              + ", and not "
              + year
              + ", the year before the assumptions begin. Keep one year.");
    }
    if (given.size() > 1) {
      notes.add(
          path
              + " has the years "
              + Spans.of(List.copyOf(given))
              + "; the projection starts from "
              + year
              + ".");
    }
    return assumptions.project(
        new BasePopulation(year, residents(year, assumptions), rows.byBirthplace()), until, notes);
  }

  private Cohorts residents(int year, AssumptionsFile assumptions) {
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
    if (oldest < YOUNGEST_OPEN_AGE) {
      throw rows.refusal(
          "the open top age "
              + oldest
              + "+ is too low. Give single ages up to at least "
              + YOUNGEST_OPEN_AGE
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
