package popreg.demography.disclosure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.demography.counts.SealedYears;
import popreg.demography.lifetable.ConfidenceInterval;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.PeriodTables;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.register.PerturbationTable;
import popreg.register.figures.Tally;

/**
 * How far protected life tables are from exact ones, on Sweden's counts for 2015-2019 under many
 * secrets. {@code src/bench/disclosure} runs it.
 */
final class AccuracyBenchmark {
  private static final int FIRST_YEAR = 2015;
  private static final int LAST_YEAR = 2019;
  private static final int SECRETS = 40;
  private static final String COUNTRY = "the country, 2019";

  /** In years of life expectancy at birth. */
  private static final double LARGEST_NATIONAL_ERROR = 0.05;

  /** The age at which infants die, which gives the usual a0. */
  private static final String DAYS_LIVED = "47";

  private static final List<Column> COLUMNS =
      List.of(
          Column.MUNICIPALITY, Column.SEX, Column.AGE, Column.AGE_AT_YEAR_END, Column.DAYS_LIVED);

  private record Cell(String municipality, String sex, int age, int count) {}

  /** The errors of one kind of place in years, and its tables that protection left unmade. */
  private static final class Errors {
    final List<Double> atBirth = new ArrayList<>();
    final List<Double> halfIntervals = new ArrayList<>();
    int unmade;
  }

  private final Map<Integer, List<Cell>> population;
  private final Map<Integer, List<Cell>> deaths;
  private final Map<String, Integer> sizes = new HashMap<>();
  private final Map<String, Errors> errors = new LinkedHashMap<>();

  private AccuracyBenchmark(Path directory) throws IOException {
    population = read(directory.resolve("sweden-population.csv.gz"), "population");
    deaths = read(directory.resolve("sweden-deaths.csv.gz"), "deaths");
    population
        .get(LAST_YEAR)
        .forEach(cell -> sizes.merge(cell.municipality, cell.count, Integer::sum));
  }

  /** The argument is the directory of the two files. */
  public static void main(String[] arguments) throws IOException {
    AccuracyBenchmark benchmark = new AccuracyBenchmark(Path.of(arguments[0]));
    for (int secret = 0; secret < SECRETS; secret++) {
      RegisterTables tables =
          RegisterTables.fromBirth(benchmark.new Years(new Random(secret)), Disclosure.EXACT);
      benchmark.compare(tables.period(FIRST_YEAR, LAST_YEAR).orElseThrow(), false);
      benchmark.compare(tables.period(LAST_YEAR, LAST_YEAR).orElseThrow(), true);
    }
    benchmark.print();
    assertThat(benchmark.errors.get(COUNTRY).atBirth)
        .allSatisfy(error -> assertThat(Math.abs(error)).isLessThan(LARGEST_NATIONAL_ERROR));
  }

  private static Map<Integer, List<Cell>> read(Path file, String column) throws IOException {
    Map<Integer, List<Cell>> byYear = new HashMap<>();
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder()
            .ofNamedCsvRecord(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      for (NamedCsvRecord row : rows) {
        byYear
            .computeIfAbsent(Integer.parseInt(row.getField("year")), unused -> new ArrayList<>())
            .add(
                new Cell(
                    row.getField("municipality"),
                    row.getField("sex"),
                    Integer.parseInt(row.getField("age")),
                    Integer.parseInt(row.getField(column))));
      }
    }
    return byYear;
  }

  /**
   * The published counts with random cell keys. The files lack births and birthdays, so the births
   * are the year's infants, and each death is as likely to come before a birthday as after it.
   */
  private final class Years implements SealedYears {
    private final Random random;

    Years(Random random) {
      this.random = random;
    }

    @Override
    public List<Integer> years() {
      return IntStream.rangeClosed(FIRST_YEAR - 1, LAST_YEAR).boxed().toList();
    }

    @Override
    public Regions regions() {
      return new Regions("SE", List.of());
    }

    @Override
    public Counts counts(AnnualRegister register, int year) {
      List<Counted> rows = new ArrayList<>();
      for (Cell cell : (register == AnnualRegister.DEATHS ? deaths : population).get(year)) {
        if (register == AnnualRegister.DEATHS) {
          for (int death = 0; death < cell.count; death++) {
            rows.add(row(cell, cell.age + random.nextInt(2), 1));
          }
        } else if (cell.count > 0 && (register.isStock() || cell.age == 0)) {
          rows.add(row(cell, cell.age, cell.count));
        }
      }
      return new ListedCounts(rows);
    }

    private Counted row(Cell cell, int ageAtYearEnd, int count) {
      return new Counted(
          COLUMNS,
          List.of(cell.municipality, cell.sex, "" + cell.age, "" + ageAtYearEnd, DAYS_LIVED),
          new Tally(count, random.nextInt()));
    }
  }

  private void compare(PeriodTables period, boolean oneYear) {
    Map<String, LifeTable> shown = new HashMap<>();
    period
        .under(Disclosure.protectedBy(PerturbationTable.USUAL))
        .all()
        .forEach(each -> shown.put(each.table().key(), each.table()));
    for (TableWithTallies each : period.all()) {
      LifeTable exact = each.table();
      Optional<String> kind = oneYear ? Optional.of(COUNTRY) : kindOf(each.stratum().region());
      if (kind.isPresent() && exact.lifeExpectancy(0).isPresent()) {
        Errors sum = errors.computeIfAbsent(kind.get(), unused -> new Errors());
        ConfidenceInterval interval = ConfidenceInterval.atStart(exact);
        sum.halfIntervals.add((interval.high() - interval.low()) / 2);
        shown
            .get(exact.key())
            .lifeExpectancy(0)
            .ifPresentOrElse(
                years -> sum.atBirth.add(years - exact.lifeExpectancy(0).getAsDouble()),
                () -> sum.unmade++);
      }
    }
  }

  private Optional<String> kindOf(Region region) {
    if (region.level() == Region.Level.COUNTY) {
      return Optional.of("a county");
    }
    int size = sizes.getOrDefault(region.code(), Integer.MAX_VALUE);
    return size < 4000
        ? Optional.of("a municipality under 4,000")
        : Optional.of("a municipality of 9-11,000")
            .filter(unused -> Math.abs(size - 10_000) <= 1000);
  }

  private void print() {
    System.out.println(
        "Life expectancy at birth, in years. 'Chance' is half the exact table's 95% interval.");
    System.out.println(
        "Place                       tables  unmade    bias  mean error  95% within  largest  chance");
    errors.forEach(
        (kind, sum) -> {
          double[] absolute = sum.atBirth.stream().mapToDouble(Math::abs).sorted().toArray();
          System.out.printf(
              Locale.ROOT,
              "%-27s %6d %7d %+7.3f %11.3f %11.3f %8.3f %7.3f%n",
              kind,
              absolute.length,
              sum.unmade,
              mean(sum.atBirth),
              mean(sum.atBirth.stream().map(Math::abs).toList()),
              absolute[(int) Math.ceil(0.95 * absolute.length) - 1],
              absolute[absolute.length - 1],
              mean(sum.halfIntervals));
        });
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }
}
