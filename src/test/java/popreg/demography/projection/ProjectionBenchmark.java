package popreg.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.Sex;

/**
 * Projects Sweden from 2014 to 2019 on its figures up to 2014 alone, and times the 27 alternatives.
 * {@code src/bench/projection} runs it.
 */
final class ProjectionBenchmark {
  private static final int BASE_YEAR = 2014;
  private static final int LAST_YEAR = 2019;
  private static final List<Integer> AGE_GROUPS =
      List.of(0, 5, 20, 40, 65, 80, 90, Cohorts.TOP_AGE + 1);

  private final Map<Integer, Cohorts> population = new HashMap<>();
  private final Map<Integer, Cohorts> deaths = new HashMap<>();
  private final Map<Integer, Cohorts> children = new HashMap<>();
  private final Map<Integer, Cohorts> mothers = new HashMap<>();

  /**
   * The argument is a directory with Statistics Sweden's population.csv, life-tables.csv and
   * births.csv. A second directory has the counties' series.
   */
  public static void main(String[] arguments) throws IOException {
    ProjectionBenchmark sweden = new ProjectionBenchmark(Path.of(arguments[0]));
    PopulationHistory history =
        new PopulationHistory(
            new BasePopulation(BASE_YEAR, sweden.population.get(BASE_YEAR), false),
            IntStream.rangeClosed(BASE_YEAR - PopulationHistory.MAX_YEARS + 1, BASE_YEAR)
                .mapToObj(sweden::observe)
                .toList());

    long start = System.nanoTime();
    Projection fifty = MainAssumptions.of(history, BASE_YEAR + Projection.USUAL_YEARS);
    long assumed = System.nanoTime();
    DoubleSummaryStatistics last =
        Alternative.ALL.stream()
            .mapToDouble(
                alternative ->
                    fifty.run(alternative).get(Projection.USUAL_YEARS - 1).population().total())
            .summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "From a cold start, the assumptions took %.2f s and 27 alternatives over 50 years %.2f s. They end at %,.0f to %,.0f.%n",
        (assumed - start) / 1e9,
        (System.nanoTime() - assumed) / 1e9,
        last.getMin(),
        last.getMax());

    Projection trend = MainAssumptions.of(history, LAST_YEAR);
    trend.notes().forEach(System.out::println);
    sweden.compare(trend.run(Alternative.MAIN), sweden.constant(trend).run(Alternative.MAIN));
    if (arguments.length > 1) {
      BirthsBenchmark.run(Path.of(arguments[1]));
      UsualErrorsBenchmark.run(Path.of(arguments[1]), Path.of(arguments[0]));
    }
  }

  private ProjectionBenchmark(Path directory) throws IOException {
    read(
        directory.resolve("population.csv"),
        row -> add(population, row, "sex", number(row, "age"), number(row, "population")));
    // Those who die before their birthday belong to the cohort that is a year older at year-end.
    read(
        directory.resolve("life-tables.csv"),
        row -> {
          add(deaths, row, "sex", number(row, "age"), number(row, "deaths_after_birthday"));
          add(
              deaths,
              row,
              "sex",
              number(row, "age") + 1,
              number(row, "deaths") - number(row, "deaths_after_birthday"));
        });
    read(
        directory.resolve("births.csv"),
        row -> {
          add(children, row, "child_sex", 0, number(row, "births"));
          of(mothers, row)
              .add(
                  Cohorts.Group.of(Sex.F),
                  row.getField("mother_age").equals("unknown") ? 0 : number(row, "mother_age"),
                  number(row, "births"));
        });
  }

  static void read(Path file, Consumer<NamedCsvRecord> action) throws IOException {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      csv.forEach(action);
    }
  }

  private static int number(NamedCsvRecord row, String column) {
    return row.getField(column).isEmpty() ? 0 : Integer.parseInt(row.getField(column));
  }

  private static Cohorts of(Map<Integer, Cohorts> years, NamedCsvRecord row) {
    return years.computeIfAbsent(number(row, "year"), unused -> new Cohorts(Cohorts.TOP_AGE));
  }

  private static void add(
      Map<Integer, Cohorts> years, NamedCsvRecord row, String sex, int age, int amount) {
    of(years, row).add(Cohorts.Group.of(Sex.valueOf(row.getField(sex))), age, amount);
  }

  /** The files have no migration, so each cohort's is what the other flows leave unexplained. */
  private ObservedYear observe(int year) {
    return new PublishedYear(
            year,
            population.get(year - 1),
            population.get(year),
            mothers.get(year),
            deaths.get(year),
            true,
            null,
            null)
        .balanced();
  }

  /** The base year's own death risks and fertility, with the same migration. */
  private Projection constant(Projection trend) {
    ObservedYear base = observe(BASE_YEAR);
    Rates first = trend.assumptions().get(0);
    Rates rates =
        new Rates(
            Cohorts.of(
                Cohorts.TOP_AGE,
                (group, age) ->
                    Math.min(
                        1, base.deaths().at(group.sex(), age) / base.exposed(group.sex(), age))),
            Cohorts.of(
                Cohorts.TOP_AGE,
                (group, age) ->
                    base.mothers().at(group, age) / Math.max(1, base.meanSize(group, age))),
            first.immigrants(),
            first.emigrationRate());
    return new Projection(
        trend.base(), Collections.nCopies(LAST_YEAR - BASE_YEAR, rates), List.of());
  }

  private void compare(List<ProjectedYear> trend, List<ProjectedYear> constant) {
    System.out.printf("%n%-28s %11s %8s %9s%n", "", "actual", "main", "constant");
    int last = trend.size() - 1;
    for (int i = 0; i < AGE_GROUPS.size(); i++) {
      int from = i == AGE_GROUPS.size() - 1 ? 0 : AGE_GROUPS.get(i);
      int to = AGE_GROUPS.get(Math.min(i + 1, AGE_GROUPS.size() - 1)) - 1;
      print(
          "Aged " + from + "-" + to + " in " + LAST_YEAR,
          population.get(LAST_YEAR).sum(from, to),
          trend.get(last).population().sum(from, to),
          constant.get(last).population().sum(from, to));
    }
    compareFlow("Births", children, ProjectedYear::births, trend, constant);
    double[] errors = compareFlow("Deaths", deaths, ProjectedYear::deaths, trend, constant);
    assertThat(errors[0]).as("the trend's mean error in deaths").isLessThan(errors[1]);
  }

  /** Returns the two projections' mean absolute yearly errors. */
  private static double[] compareFlow(
      String name,
      Map<Integer, Cohorts> actual,
      Function<ProjectedYear, Cohorts> flow,
      List<ProjectedYear> trend,
      List<ProjectedYear> constant) {
    ToDoubleFunction<ProjectedYear> real = year -> actual.get(year.year()).total();
    ToDoubleFunction<ProjectedYear> projected = year -> flow.apply(year).total();
    for (int i = 0; i < trend.size(); i++) {
      print(
          name + " " + trend.get(i).year(),
          real.applyAsDouble(trend.get(i)),
          projected.applyAsDouble(trend.get(i)),
          projected.applyAsDouble(constant.get(i)));
    }
    print(
        name + " in all",
        trend.stream().mapToDouble(real).sum(),
        trend.stream().mapToDouble(projected).sum(),
        constant.stream().mapToDouble(projected).sum());
    double[] errors =
        Stream.of(trend, constant)
            .mapToDouble(
                years ->
                    years.stream()
                        .mapToDouble(
                            year ->
                                Math.abs(
                                    projected.applyAsDouble(year) / real.applyAsDouble(year) - 1))
                        .average()
                        .orElseThrow())
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%-40s %7.1f%% %8.1f%%%n",
        name + ", mean absolute error",
        100 * errors[0],
        100 * errors[1]);
    return errors;
  }

  private static void print(String what, double actual, double trend, double constant) {
    System.out.printf(
        Locale.ROOT,
        "%-28s %,11.0f %+7.1f%% %+8.1f%%%n",
        what,
        actual,
        100 * (trend / actual - 1),
        100 * (constant / actual - 1));
  }
}
