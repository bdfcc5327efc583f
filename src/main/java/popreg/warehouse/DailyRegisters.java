package popreg.warehouse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;

/**
 * The population on any day and the events of any period, as known on any day. Where that day is
 * null, every accepted notification counts.
 */
public final class DailyRegisters {
  private final Generation generation;

  private final boolean withKeys;

  DailyRegisters(Generation generation, boolean withKeys) {
    this.generation = generation;
    this.withKeys = withKeys;
  }

  /**
   * The same for exact figures alone. Its tallies have no cell keys, which take a quarter of the
   * time.
   */
  public DailyRegisters withoutCellKeys() {
    return new DailyRegisters(generation, false);
  }

  /** The residents at the end of the day. */
  public Counts population(LocalDate day, @Nullable LocalDate known) {
    return counts(
        rows(Part.RESIDENTS, known) + " AND date <= " + DuckDb.literal(day),
        Integer.toString(DailyRows.number(day)));
  }

  /** The events of one of the annual registers' kinds. Both days are included. */
  public Counts events(
      AnnualRegister register, LocalDate first, LocalDate last, @Nullable LocalDate known) {
    return datedIn(ofKind(register, known), first, last);
  }

  /** The same for marriages or divorces, with one record for each couple. */
  public Counts couples(
      AnnualRegister register, LocalDate first, LocalDate last, @Nullable LocalDate known) {
    String standing =
        """
        SELECT * EXCLUDE (times), 1 AS weight
        FROM (SELECT * EXCLUDE (known, weight), sum(weight)::BIGINT AS times FROM (%s) GROUP BY ALL), range(times)
        """
            .formatted(ofKind(register, known));
    return datedIn(Couples.among(standing), first, last);
  }

  /** A release's measures for these months, after every accepted notification. */
  public Counts months(YearMonth first, YearMonth last) {
    String rows =
        """
        WITH months AS (SELECT strftime(unnest(generate_series(%s, %s, INTERVAL 1 MONTH)), '%%Y-%%m') AS month),
             changes AS (
               SELECT municipality, sex, flow, strftime(date, '%%Y-%%m') AS month, sum(weight) AS weight, sum(record_key) AS record_key
               FROM (SELECT municipality, sex, flow, date, sum(weight) AS weight, sum(record_key::BIGINT * weight) AS record_key FROM (%s) GROUP BY ALL)
               GROUP BY ALL),
             events AS (SELECT *, strftime(date, '%%Y-%%m') AS month, record_key::BIGINT * weight AS signed_key FROM (%s) WHERE date >= %1$s)
        SELECT municipality, sex, months.month, 'population' AS measure, weight, record_key FROM changes JOIN months ON changes.month <= months.month
        UNION ALL SELECT municipality, sex, month, 'adjustment', weight, record_key FROM changes JOIN months USING (month) WHERE NOT flow
        UNION ALL
        SELECT municipality, sex, month,
               CASE type WHEN 'citizenship' THEN 'citizenship_changes'
                         WHEN 'move' THEN if(municipality = before_municipality, 'moves_within', 'moves_in') ELSE type || 's' END,
               weight, signed_key
        FROM events JOIN months USING (month) WHERE municipality IN (SELECT municipality FROM changes)
        UNION ALL
        SELECT before_municipality, sex, month, 'moves_out', weight, signed_key FROM events JOIN months USING (month)
        WHERE type = 'move' AND municipality <> before_municipality AND before_municipality IN (SELECT municipality FROM changes)
        """
            .formatted(
                DuckDb.literal(first.atDay(1)),
                DuckDb.literal(last.atDay(1)),
                generation.rows(Part.RESIDENTS),
                generation.rows(Part.EVENTS));
    return new SqlCounts(generation::database, rows, AreaKeys.NONE, null);
  }

  /** The last day on which an event or any other change is dated, if one is. */
  public Optional<LocalDate> lastDate() {
    return Stream.of(Part.EVENTS, Part.RESIDENTS)
        .flatMap(part -> latest("date", part).stream())
        .max(Comparator.naturalOrder());
  }

  /** The last day on which an event became known, if any has. */
  public Optional<LocalDate> lastKnownDay() {
    return latest("known", Part.EVENTS);
  }

  /** Empty too if the journal has lost records, so that the other tables can still be listed. */
  private Optional<LocalDate> latest(String column, Part part) {
    if (generation.manifest().files(part).loss() != null) {
      return Optional.empty();
    }
    return generation.cached(
        part,
        column,
        () ->
            generation
                .database()
                .list(
                    "SELECT max(" + column + ") FROM (" + generation.rows(part) + ")",
                    List.of(),
                    row -> Optional.ofNullable(row.getObject(1, LocalDate.class)))
                .get(0));
  }

  private String ofKind(AnnualRegister register, @Nullable LocalDate known) {
    return rows(Part.EVENTS, known)
        + register.event().map(type -> " AND type = " + DuckDb.literal(type.code())).orElse("");
  }

  private String rows(Part part, @Nullable LocalDate known) {
    return "FROM ("
        + generation.rows(part)
        + ") WHERE "
        + (known == null ? "true" : "known <= " + DuckDb.literal(known));
  }

  private Counts datedIn(String events, LocalDate first, LocalDate last) {
    return counts(
        """
        SELECT *, date AS day, strftime(date, '%%G-W%%V') AS week, strftime(date, '%%Y-%%m') AS month, year(date) AS year,
               year(date) - birth_date // 10000 AS age_at_year_end,
               if(municipality = before_municipality, 'within_municipality', 'between_municipalities') AS border
        FROM (%s) WHERE date BETWEEN %s AND %s
        """
            .formatted(events, DuckDb.literal(first), DuckDb.literal(last)),
        "(year(date) * 10000 + month(date) * 100 + day(date))");
  }

  /**
   * Adds what follows from a person's own record. SQL rounds a quotient towards zero, so an age is
   * kept positive while it is divided.
   *
   * @param day the SQL for the day of the ages, as a number
   */
  private Counts counts(String records, String day) {
    String rows =
        """
        SELECT * REPLACE (%4$s AS record_key),
               (%s - birth_date + 100000000) // 10000 - 10000 AS age, birth_date // 10000 AS birth_year,
               CASE WHEN immigration_date <= %1$s THEN (%1$s - immigration_date) // 10000 END AS years_since_immigration,
               CASE WHEN birth_country = %s THEN 'native_born' WHEN birth_country IS NOT NULL THEN 'foreign_born' END AS born,
               false AS deso_imputed, protected AS hidden, if(deso IS NOT NULL AND protected, 'unknown', deso) AS public_deso
        FROM (%s)
        """
            .formatted(
                day,
                DuckDb.literal(generation.control().settings().country()),
                records,
                withKeys ? "record_key::BIGINT * weight" : "0");
    return new SqlCounts(generation::database, rows, generation.areaKeys(), null);
  }
}
