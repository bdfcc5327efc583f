package popreg.tables;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.language.Notes;
import popreg.register.figures.Measure;
import popreg.warehouse.Part;
import popreg.warehouse.SummedFigures;

/** The issued releases. A release has figures of its own year only. */
abstract class ReleaseSource extends PartSource {
  static final Availability PUBLISHED =
      new Availability(
          "published", "A month's release comes once the register is closed through its cut-off.");

  final SummedFigures figures;

  private ReleaseSource(Tables tables) {
    super(tables, Part.RELEASES);
    figures = generation.figures();
  }

  /** The releases that the table has figures from. */
  Stream<YearMonth> releases() {
    return figures.releases().stream();
  }

  @Override
  public List<String> periods() {
    return texts(releases().map(YearMonth::getYear).distinct());
  }

  @Override
  public Optional<Variable> time() {
    return Optional.of(Variables.MONTH);
  }

  @Override
  public List<String> times() {
    return texts(releases());
  }

  /**
   * A sum over months and measures is no published figure, and would show a lone resident whom the
   * noise hides in each of them.
   */
  @Override
  Set<String> values(String period, Column column) {
    return Set.copyOf(
        column.equals(Column.MUNICIPALITY)
            ? municipalities()
            : column.equals(Column.DAY) ? times() : List.of());
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.RELEASE) ? texts(releases()) : super.published(column);
  }

  @Override
  boolean hasCell(Function<Column, String> cell) {
    String release = cell.apply(Column.RELEASE);
    String month = cell.apply(Column.MONTH);
    return !release.matches("\\d.*")
        || month.isEmpty()
        || (release.regionMatches(0, month, 0, 4) && release.compareTo(month) >= 0);
  }

  @Override
  Availability availability() {
    return PUBLISHED;
  }

  /** The municipalities that have a figure other than zero in some release. */
  static List<String> publishedMunicipalities(Tables tables) {
    Months months = new Months(tables);
    return months.cached(
        List.of(Column.MUNICIPALITY, tables.disclosure().isExact()),
        months::municipalitiesWithAFigure);
  }

  /**
   * Each month's population and changes. Unless a query names a release, it gets the latest that
   * has the month.
   */
  static final class Months extends ReleaseSource {
    Months(Tables tables) {
      super(tables);
    }

    @Override
    Counts counts(String year) {
      return figures.months(Integer.parseInt(year), false);
    }

    @Override
    void read(String period, Tabulation into) {
      read(
          figures.months(
              Integer.parseInt(period),
              !into.uses(Column.RELEASE) && !into.uses(Column.FIRST_PUBLISHED)),
          period,
          into);
    }

    /**
     * Nearly all show in a year's latest population, so only the others are looked for in every
     * cell.
     */
    private List<String> municipalitiesWithAFigure() {
      Set<String> found = new TreeSet<>();
      List<Column> cell =
          List.of(Column.MUNICIPALITY, Column.RELEASE, Column.MONTH, Column.SEX, Column.MEASURE);
      for (String year : periods()) {
        for (boolean latestOnly : List.of(true, false)) {
          Set<String> others = new HashSet<>(totals(year, Column.MUNICIPALITY).keySet());
          others.removeAll(found);
          Map<Column, Set<String>> where = new HashMap<>(Map.of(Column.MUNICIPALITY, others));
          if (latestOnly) {
            where.put(Column.MEASURE, Set.of(Measure.POPULATION.code()));
          }
          figures
              .months(Integer.parseInt(year), latestOnly)
              .count(
                  cell,
                  where,
                  row -> {
                    if (tables.disclosure().count(row.tally()) != 0) {
                      found.add(row.text(Column.MUNICIPALITY));
                    }
                  });
        }
      }
      return List.copyOf(found);
    }

    @Override
    List<String> notes(List<String> periods) {
      return List.of(Notes.of("releases"), tables.disclosure().notice());
    }
  }

  /** What each release changed in the months before it. */
  static final class Changes extends ReleaseSource {
    private final Variable time;

    /** Its time is the month that was changed, or else the release that changed it. */
    Changes(Tables tables, Variable time) {
      super(tables);
      this.time = time;
    }

    @Override
    public Optional<Variable> time() {
      return Optional.of(time);
    }

    @Override
    Counts counts(String year) {
      return figures.revisions(Integer.parseInt(year));
    }
  }

  /**
   * The population by age. Each day is as its own month's release gave it, since no later one has
   * the ages.
   */
  static final class Cohorts extends ReleaseSource {
    private final Predicate<YearMonth> wanted;

    Cohorts(Tables tables, Predicate<YearMonth> wanted) {
      super(tables);
      this.wanted = wanted;
    }

    @Override
    Stream<YearMonth> releases() {
      return super.releases().filter(wanted);
    }

    @Override
    Counts counts(String year) {
      return figures.cohorts(Integer.parseInt(year), wanted);
    }

    @Override
    <T> T cached(List<?> key, Supplier<T> maker) {
      return super.cached(List.of(releases().count(), key), maker);
    }

    @Override
    List<String> published(Column column) {
      if (!column.equals(Column.BIRTH_YEAR)) {
        return super.published(column);
      }
      Query byDay = Query.of(Catalogue.named("quarterly"), periods()).by("birth_year", "day");
      return cached(
          List.of(column, tables.disclosure().isExact()),
          () ->
              tables.counts(byDay).keySet().stream()
                  .map(codes -> codes.get(0))
                  .distinct()
                  .toList());
    }

    @Override
    public Optional<Variable> time() {
      return Optional.of(Variables.DAY);
    }

    @Override
    public List<String> times() {
      return texts(releases().flatMap(release -> SummedFigures.planningDay(release).stream()));
    }

    @Override
    Availability availability() {
      return new Availability("published", "Each quarter comes with its last month's release.");
    }
  }
}
