package popreg.warehouse;

import static java.util.Objects.requireNonNullElse;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;
import popreg.register.RecordKeys;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.figures.Tally;
import popreg.register.supplement.AsylumCount;

/** The layout of the rows that hold figures which come already summed: one row for each tally. */
public final class FigureRows {
  static final String COLUMNS =
      """
      kind VARCHAR, year INTEGER, release VARCHAR, municipality VARCHAR, month VARCHAR, sex VARCHAR,
      measure VARCHAR, cause VARCHAR, birth_year INTEGER, weight BIGINT, record_key INTEGER
      """;
  static final String ASYLUM_COLUMNS =
      "year INTEGER, month VARCHAR, citizenship VARCHAR, sex VARCHAR, age INTEGER, weight BIGINT, record_key INTEGER";

  /** What a row of a release holds. */
  public enum Kind implements Coded {
    /** A measure of one month, or of one year in the running counts. */
    MONTH,
    /** The population of one year of birth. */
    COHORT,
    /** What one cause added to a measure of an earlier month. */
    REVISION,
    /** One for each municipality, and minus their number in the seal, so that the sum is zero. */
    PART,
    /** The country's population, which comes with the seal. */
    SEAL;

    /** The SQL condition for rows of this kind. */
    public String condition() {
      return "kind = '" + code() + "'";
    }
  }

  private FigureRows() {}

  /** Gives the values of each row of a municipality's part of a release. */
  public static void of(MunicipalRelease part, Consumer<@Nullable Object[]> rows) {
    YearMonth release = part.release();
    Writer writer = new Writer(release.getYear(), release, part.municipality(), rows);
    writer.add(Kind.PART, null, null, null, null, null, new Tally(1, 0));
    part.months().forEach(row -> writer.add(Kind.MONTH, row, null));
    part.revisions().forEach(each -> writer.add(Kind.REVISION, each.change(), each.cause()));
    part.cohorts()
        .forEach(
            each ->
                writer.add(
                    Kind.COHORT,
                    null,
                    each.sex(),
                    null,
                    null,
                    each.birthYear(),
                    each.population()));
  }

  /** The same for the seal of a release with this many parts. */
  public static void ofSeal(
      YearMonth release, long parts, long population, Consumer<@Nullable Object[]> rows) {
    Writer writer = new Writer(release.getYear(), release, null, rows);
    writer.add(Kind.PART, null, null, null, null, null, new Tally(-parts, 0));
    writer.add(Kind.SEAL, null, null, null, null, null, new Tally(population, 0));
  }

  /**
   * The same for running counts. The population is stored as its change in each year, so that it
   * can be summed.
   */
  public static void of(RunningCounts counts, Consumer<@Nullable Object[]> rows) {
    Map<Sex, Tally> before = new EnumMap<>(Sex.class);
    for (RunningCounts.YearRow row : counts.years()) {
      Writer writer = new Writer(row.year(), null, counts.municipality(), rows);
      Tally opening =
          requireNonNullElse(
              before.put(row.sex(), row.figures().tally(Measure.POPULATION)), Tally.ZERO);
      row.figures()
          .plus(Measure.POPULATION, opening.times(-1))
          .tallies()
          .forEach(
              (measure, tally) ->
                  writer.add(Kind.MONTH, null, row.sex(), measure, null, null, tally));
    }
  }

  /** An asylum count names no persons, so it gets a key from what it counts and from how many. */
  public static void of(AsylumCount count, RecordKeys keys, Consumer<@Nullable Object[]> rows) {
    int key = count.seekers() == 0 ? 0 : keys.of(count.key() + '\t' + count.seekers());
    YearMonth month = count.month();
    rows.accept(
        new @Nullable Object[] {
          month.getYear(),
          month,
          count.citizenship(),
          count.sex(),
          count.age(),
          count.seekers(),
          key
        });
  }

  private record Writer(
      int year,
      @Nullable YearMonth release,
      @Nullable String municipality,
      Consumer<@Nullable Object[]> rows) {

    void add(Kind kind, MunicipalRelease.MonthRow row, @Nullable Cause cause) {
      row.figures().tallies().entrySet().stream()
          .filter(figure -> !figure.getValue().isZero())
          .forEach(
              figure ->
                  add(
                      kind,
                      row.month(),
                      row.sex(),
                      figure.getKey(),
                      cause,
                      null,
                      figure.getValue()));
    }

    void add(
        Kind kind,
        @Nullable YearMonth month,
        @Nullable Sex sex,
        @Nullable Measure measure,
        @Nullable Cause cause,
        @Nullable Integer birthYear,
        Tally tally) {
      rows.accept(
          new @Nullable Object[] {
            kind,
            year,
            release,
            municipality,
            month,
            sex,
            measure,
            cause,
            birthYear,
            tally.count(),
            tally.cellKey()
          });
    }
  }
}
