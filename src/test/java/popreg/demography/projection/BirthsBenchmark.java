package popreg.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.municipal.MunicipalHistory;
import popreg.files.Directories;
import popreg.intake.published.HistoryFiles;
import popreg.intake.tabular.Mapping;

/** Projects each Swedish county's births for five years, from many base years and in three ways. */
final class BirthsBenchmark {
  private static final int YEARS = 5;
  private static final int FIRST_BASE = 1975;
  private static final int LAST_BASE = 2010;

  private BirthsBenchmark() {}

  static void run(Path directory) throws IOException {
    Path work = Files.createTempDirectory("births");
    Map<String, List<Double>> errors = new TreeMap<>();
    List<Path> files =
        Stream.of("population", "deaths", "births")
            .map(name -> directory.resolve("sweden-counties-" + name + ".csv"))
            .toList();
    MunicipalHistory sweden = new HistoryFiles(files, Mapping.NONE).history();
    test(sweden.country(), "The country", errors);
    for (String county : sweden.municipalities()) {
      List<Path> own = new ArrayList<>();
      for (Path file : files) {
        List<String> lines = Files.readAllLines(file);
        lines.removeIf(
            line -> !line.startsWith("year") && !line.startsWith(county, "1968,".length()));
        own.add(Files.write(work.resolve(file.getFileName()), lines));
      }
      test(new HistoryFiles(own, Mapping.NONE).history().country(), "The counties", errors);
    }
    Directories.delete(work);
    System.out.printf(
        "%nThe mean absolute error in %d years' births, from each year of %d-%d%n",
        YEARS, FIRST_BASE, LAST_BASE);
    errors.forEach(
        (name, each) -> System.out.printf(Locale.ROOT, "%-55s %5.2f%%%n", name, 100 * mean(each)));
    assertThat(mean(errors.get("The counties: popreg")))
        .isCloseTo(
            mean(errors.get("The counties: constant rates of the last year")), withinPercentage(2));
  }

  private static double mean(List<Double> errors) {
    return errors.stream().mapToDouble(error -> error).average().orElseThrow();
  }

  private static void test(PopulationHistory whole, String name, Map<String, List<Double>> errors) {
    for (int base = FIRST_BASE; base <= LAST_BASE; base++) {
      PopulationHistory history = whole.until(whole.year(base).orElseThrow());
      Projection ours = MainAssumptions.of(history, base + YEARS);
      double actual =
          IntStream.rangeClosed(base + 1, base + YEARS)
              .mapToDouble(year -> whole.year(year).orElseThrow().births())
              .sum();
      Map.of(
              "popreg",
              ours,
              "constant rates of the last year",
              constant(ours, history.last(1)),
              "constant rates of the last 3 years",
              constant(ours, history.last(3)))
          .forEach(
              (method, projection) ->
                  errors
                      .computeIfAbsent(name + ": " + method, unused -> new ArrayList<>())
                      .add(
                          Math.abs(
                              projection.run(Alternative.MAIN).stream()
                                          .mapToDouble(year -> year.births().total())
                                          .sum()
                                      / actual
                                  - 1)));
    }
  }

  /** The projection with these years' fertility rates as they were observed. */
  private static Projection constant(Projection ours, List<ObservedYear> years) {
    Cohorts fertility =
        Cohorts.of(
            Cohorts.TOP_AGE,
            (group, age) ->
                PopulationHistory.sum(years, year -> year.mothers().at(group, age))
                    / Math.max(1, PopulationHistory.sum(years, year -> year.meanSize(group, age))));
    return new Projection(
        ours.base(),
        ours.assumptions().stream()
            .map(
                rates ->
                    new Rates(
                        rates.deathRisk(), fertility, rates.immigrants(), rates.emigrationRate()))
            .toList(),
        List.of());
  }
}
