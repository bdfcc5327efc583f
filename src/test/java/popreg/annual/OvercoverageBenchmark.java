package popreg.annual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.region.Regions;
import popreg.files.Directories;
import popreg.formats.OvercoverageCsv;
import popreg.warehouse.AnnualFiles;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.DuckDb;

/**
 * Times the overcoverage model on made-up annual registers, which have the columns that it reads.
 * {@code src/bench/overcoverage} runs it.
 */
final class OvercoverageBenchmark {
  private static final int LAST_YEAR = 2024;

  /**
   * Everything is a hash of a person's serial number, so that families lie scattered in the order
   * of the identity numbers. Each year 1% leave and as many come, 15% have an event, and 1.2% are
   * in a family with no traces, for two years running.
   */
  private static final String PEOPLE =
      """
      CREATE OR REPLACE MACRO draw(n, salt) AS (hash(n * 64 + salt) % 10000) / 100;
      CREATE OR REPLACE MACRO number_of(n) AS (190000000000 + n * 7919 % 9999999967)::VARCHAR;
      CREATE OR REPLACE VIEW people AS
        WITH placed AS (
          SELECT n, n - n % size AS head, size AS family_size
          FROM (SELECT n, 1 + (n // 12) % 4 AS size FROM range(getvariable('first'), getvariable('first') + getvariable('persons')) AS serial(n)))
        SELECT n, number_of(n) AS person, (hash(n) >> 33)::INTEGER AS record_key, number_of(head) AS family, family_size::INTEGER AS family_size,
               (CASE WHEN n - head < 2 THEN 20 + draw(head, 1) * 0.75 ELSE draw(n, 2) * 0.2 END)::INTEGER AS age,
               make_date(getvariable('year') - age, 6, 1) AS birth_date, if(n % 2 = 0, 'F', 'M') AS sex,
               if(draw(head, 3) < 80, 'SE', ['FI', 'PL', 'SY', 'IN'][1 + n % 4]) AS birth_country,
               if(draw(head, 3) < 90, 'SE', birth_country) AS citizenship,
               if(birth_country = 'SE', NULL, DATE '2005-01-01') AS immigration_date,
               if(birth_country = 'SE', NULL, ['work', 'study', 'family', 'means', 'protection'][1 + head % 5]) AS grounds,
               NULL::BOOLEAN AS protected,
               number_of(if(n - head < 2, n - 3000000, head)) AS mother, number_of(if(n - head < 2, n - 3100000, head + 1)) AS father,
               (1000 + hash(head) % 290)::VARCHAR AS municipality, 'P' || head AS property, 'ordinary' AS address_type,
               draw(head, 4 + (getvariable('year') + head // 12) // 2 % 32) < 1.2 AS silent,
               if(silent OR age < 20, 0, 100000 + 5000 * draw(n, getvariable('year') % 64))::DOUBLE AS income,
               if(draw(n, 40) < 30, 100 * draw(n, 41), 0)::DOUBLE AS capital_income,
               NOT silent AND age BETWEEN 20 AND 64 AS employed, NOT silent AND age BETWEEN 6 AND 19 AS studying,
               false AS job_seeker, 0::DOUBLE AS credits, draw(n, 42) < 1 AS commuter
        FROM placed
      """;

  private static final String EVENTS =
      """
      SELECT person, record_key, sex, age, age AS age_at_year_end, NULL::INTEGER AS days_lived, birth_country, immigration_date, address_type,
             make_date(getvariable('year'), 6, 15) AS date,
             ['move', 'move', 'move', 'move', 'move', 'marriage', 'divorce', 'immigration', 'emigration', 'death'][1 + n % 10] AS type
      FROM people WHERE NOT silent AND draw(n + getvariable('year'), 50) < 15
      """;

  private OvercoverageBenchmark() {}

  /** Arguments: persons and study years. Making the input is not timed. */
  public static void main(String[] arguments) throws IOException {
    long persons = Long.parseLong(arguments[0]);
    List<Integer> years =
        IntStream.rangeClosed(LAST_YEAR - Integer.parseInt(arguments[1]), LAST_YEAR)
            .boxed()
            .toList();
    Path directory = Files.createTempDirectory("popreg-benchmark");
    try {
      AnnualFiles files = new AnnualFiles(directory);
      for (int year : years.subList(1, years.size())) {
        make(files, year, (year - years.get(0)) * (persons / 1200 * 12), persons);
        System.err.println("Made " + year);
      }
      long start = System.nanoTime();
      run(files, years);
      System.out.printf(
          Locale.ROOT,
          "%,d persons over %d years: %.0f s, in a heap of %d MB%n",
          persons,
          years.size() - 1,
          (System.nanoTime() - start) / 1e9,
          Runtime.getRuntime().maxMemory() >> 20);
    } finally {
      Directories.delete(directory);
    }
  }

  private static void make(AnnualFiles files, int year, long first, long persons)
      throws IOException {
    try (DuckDb database = new DuckDb(files.scratch())) {
      database.execute(
          "SET VARIABLE year = "
              + year
              + "; SET VARIABLE first = "
              + (first + 3_600_000)
              + "; SET VARIABLE persons = "
              + persons);
      database.execute(PEOPLE);
      database.write(
          "SELECT * EXCLUDE (n, silent) FROM people ORDER BY person", files.population(year));
      database.write(EVENTS, files.events(year));
      database.write(
          "SELECT person, "
              + year
              + " AS year, 1::BIGINT AS delivery, file_row_number AS position, 255 AS given, income, credits FROM "
              + DuckDb.numbered(files.population(year)),
          files.facts().resolve(year + ".parquet"));
    }
  }

  /** All that the annual work does for overcoverage, but for sending the totals to their topic. */
  private static void run(AnnualFiles files, List<Integer> years) throws IOException {
    try (DuckDb database = new DuckDb(files.scratch())) {
      database.execute(
          "SET VARIABLE country = 'SE'; CREATE TABLE number_changes (year INTEGER, earlier VARCHAR, later VARCHAR)");
      database.run("definitions.sql");
      database.execute(
          "CREATE TABLE lineage AS FROM lineage_through(0); CREATE TABLE renumbered AS SELECT earlier, later FROM lineage");
      database.view(
          "facts",
          years.stream()
              .skip(1)
              .map(year -> "FROM " + DuckDb.parquet(files.facts().resolve(year + ".parquet")))
              .collect(Collectors.joining(" UNION ALL ")));
      new OvercoverageWork(database, files, new ModelSettings(List.of()))
          .refresh(years, List.of(), "SE");
    }
    try (DuckDb database = new DuckDb(files.scratch())) {
      AnnualRegisters registers =
          new AnnualRegisters(() -> database, files, years, new Regions("SE", List.of()));
      System.out.println(OvercoverageCsv.HEADER);
      registers
          .study()
          .years()
          .forEach(
              year ->
                  System.out.println(
                      OvercoverageCsv.row(
                          Estimate.of(registers, year, Disclosure.EXACT).orElseThrow())));
    }
  }
}
