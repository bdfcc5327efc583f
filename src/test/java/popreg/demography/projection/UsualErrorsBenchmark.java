package popreg.demography.projection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.MunicipalProjection;
import popreg.intake.published.HistoryFiles;
import popreg.intake.tabular.Mapping;

/** Measures the figures in {@link UsualErrors}, on Sweden's series up to its last year. */
final class UsualErrorsBenchmark {
  private static final int FIRST_BASE = 1972;
  private static final List<Integer> HORIZONS = List.of(1, 5, 10, 20);

  /** A municipality that changed by more than this in a year had its borders moved. */
  private static final double CHANGE_OF_BORDERS = 0.15;

  private UsualErrorsBenchmark() {}

  static void run(Path regional, Path national) throws IOException {
    counties(
        new HistoryFiles(List.of(regional.resolve("sweden-counties-population.csv")), Mapping.NONE)
            .history());
    municipalities(national.resolve("municipality-population.csv"));
  }

  /** The country's errors, and those of the counties' shares of it, from populations alone. */
  private static void counties(MunicipalHistory all) {
    Map<List<Object>, List<Double>> errors = new HashMap<>();
    for (int each = FIRST_BASE; each < UsualErrors.LAST_YEAR; each++) {
      int base = each;
      PopulationHistory country = all.country().until(all.country().year(base).orElseThrow());
      MunicipalHistory then =
          new MunicipalHistory(
              all.municipalities(), all.counties(), country, all.populations(), all.flows(), false);
      new MunicipalProjection(then, MainAssumptions.of(country, UsualErrors.LAST_YEAR))
          .run(
              year -> {
                for (PlanningGroup group : PlanningGroup.values()) {
                  double[] projected = year.population().totals(group);
                  double[] actual = all.populations().get(year.year()).totals(group);
                  double common =
                      Forecast.error(
                          DoubleStream.of(projected).sum(), DoubleStream.of(actual).sum());
                  errors
                      .computeIfAbsent(
                          List.of("country", group, year.year() - base),
                          unused -> new ArrayList<>())
                      .add(common);
                  IntStream.range(0, actual.length)
                      .forEach(
                          county ->
                              errors
                                  .computeIfAbsent(
                                      List.of("counties", group, year.year() - base),
                                      unused -> new ArrayList<>())
                                  .add(Forecast.error(projected[county], actual[county]) - common));
                }
              });
    }
    System.out.printf(
        "%nThe errors in per cent that 80%% stayed within, %s years ahead%n", HORIZONS);
    for (String level : List.of("country", "counties")) {
      for (PlanningGroup group : PlanningGroup.values()) {
        System.out.printf(
            "%-9s %-6s %s%n",
            level,
            group.code(),
            HORIZONS.stream()
                .map(horizon -> perCent(errors.get(List.of(level, group, horizon))))
                .toList());
      }
    }
  }

  private static String perCent(List<Double> errors) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        100
            * PastErrors.quantile(
                errors.stream().mapToDouble(Math::abs).toArray(), Forecast.COVERAGE));
  }

  /** That series has only totals, so each share goes on by its weighted and damped trend. */
  private static void municipalities(Path file) throws IOException {
    List<double[]> series = new ArrayList<>();
    ProjectionBenchmark.read(
        file,
        row ->
            series.add(
                IntStream.rangeClosed(1968, UsualErrors.LAST_YEAR)
                    .mapToObj(year -> row.getField(Integer.toString(year)))
                    .mapToDouble(cell -> cell.matches("\\d+") ? Double.parseDouble(cell) : 0)
                    .toArray()));
    series.removeIf(
        persons ->
            IntStream.range(1, persons.length)
                .anyMatch(
                    year ->
                        !(Math.abs(Math.log(persons[year] / persons[year - 1]))
                            < CHANGE_OF_BORDERS)));
    double[] country =
        IntStream.range(0, series.get(0).length)
            .mapToDouble(year -> series.stream().mapToDouble(persons -> persons[year]).sum())
            .toArray();
    for (int[] sizes :
        new int[][] {
          {0, 8000}, {8000, 15_000}, {15_000, 30_000}, {30_000, 80_000}, {80_000, 2_000_000}
        }) {
      List<String> figures = new ArrayList<>();
      for (int horizon : HORIZONS) {
        List<Double> measured = new ArrayList<>();
        List<Double> usual = new ArrayList<>();
        for (double[] persons : series) {
          for (int base = FIRST_BASE - 1968; base + horizon < persons.length; base++) {
            if (persons[base] > sizes[0] && persons[base] <= sizes[1]) {
              measured.add(
                  shareError(year -> Math.log(persons[year] / country[year]), base, horizon));
              usual.add(
                  UsualErrors.local(
                      PlanningGroup.ALL, horizon, persons[base], country[base], persons[base]));
            }
          }
        }
        figures.add(
            perCent(measured)
                + String.format(
                    Locale.ROOT,
                    " (built in %.2f)",
                    100 * usual.stream().mapToDouble(error -> error).average().orElseThrow()));
      }
      System.out.printf("municipalities of %d-%d %s%n", sizes[0], sizes[1], figures);
    }
  }

  private static double shareError(IntToDoubleFunction logShare, int base, int horizon) {
    double growth = 0;
    double weights = 0;
    for (int year = base; year > Math.max(0, base - MunicipalHistory.MAX_YEARS); year--) {
      growth +=
          Math.pow(0.85, base - year)
              * (logShare.applyAsDouble(year) - logShare.applyAsDouble(year - 1));
      weights += Math.pow(0.85, base - year);
    }
    return logShare.applyAsDouble(base + horizon)
        - logShare.applyAsDouble(base)
        - growth / weights * (1 - Math.pow(0.95, horizon)) / 0.05;
  }
}
