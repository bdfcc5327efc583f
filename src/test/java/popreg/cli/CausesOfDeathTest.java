package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.projection.ReferenceRates;
import popreg.register.Sex;

/**
 * Mortality by cause, from a series in which one cause falls by 4% a year and another rises by 3%.
 */
class CausesOfDeathTest {
  private static final String HEADER = "year,sex,age,cause,deaths,mean_population\n";
  private static final Map<String, Double> CHANGES =
      new TreeMap<>(Map.of("circulatory", -0.04, "dementia", 0.03));

  @TempDir Path directory;

  /** The two causes are equally large in 2020. */
  private static String causes(int firstYear, int lastYear) {
    StringBuilder csv = new StringBuilder(HEADER);
    for (int year = firstYear; year <= lastYear; year++) {
      for (Sex sex : Sex.values()) {
        for (int age = 0; age <= 100; age++) {
          for (Map.Entry<String, Double> cause : CHANGES.entrySet()) {
            double deaths =
                50_000
                    * ReferenceRates.LATEST.deathRisk(sex, age)
                    * Math.exp(cause.getValue() * (year - 2020));
            csv.append(
                String.format(
                    Locale.ROOT,
                    "%d,%s,%d,%s,%.4f,100000%n",
                    year,
                    sex,
                    age,
                    cause.getKey(),
                    deaths));
          }
        }
      }
    }
    return csv.toString();
  }

  /** The risks of men of 70 in the written assumptions, from 2021. */
  private List<Double> risks(Object... arguments) throws IOException {
    Path file = directory.resolve("assumptions.csv");
    Projected.of(
        directory,
        Stream.concat(Stream.of(arguments), Stream.of("--until 2040 --write-assumptions", file))
            .toArray());
    return Projected.parse(Files.readString(file))
        .where("sex", "M")
        .where("age", 70)
        .rows()
        .stream()
        .map(row -> Projected.number(row, "death_risk"))
        .toList();
  }

  @Test
  void aFallingCauseGoesOnAndARisingOneIsDamped() throws IOException {
    IntToDoubleFunction expected =
        years -> Math.exp(-0.04 * years) + Math.exp(0.03 * 9 * (1 - Math.pow(0.9, years)));
    List<Double> risks = risks("--causes", causes(2009, 2020));

    assertThat(risks.get(0))
        .isCloseTo(ReferenceRates.LATEST.cohortRisk(Sex.M, 70), withinPercentage(3));
    assertThat(risks.get(19) / risks.get(0))
        .isCloseTo(expected.applyAsDouble(20) / expected.applyAsDouble(1), withinPercentage(0.5));
  }

  @Test
  void theCausesGiveTheTrendAndThePopulationItsOwnLevel() throws IOException {
    String history = new InventedMunicipalities(1).everything(row -> true);
    List<Double> alone = risks("--causes", causes(2009, 2020));
    List<Double> byCause = risks("--history", history, "--causes", causes(2009, 2020));

    assertThat(byCause.get(0)).isEqualTo(risks("--history", history).get(0));
    assertThat(byCause.get(19) / byCause.get(0))
        .isCloseTo(alone.get(19) / alone.get(0), within(1e-5));
    assertThat(risks("--history", history, "--causes", causes(2009, 2024)))
        .as("with years after the base")
        .isEqualTo(byCause);
  }

  @Test
  void withoutItsOwnPopulationItTakesTheHistorys() throws IOException {
    InventedMunicipalities country = new InventedMunicipalities(1);
    String deaths =
        country.rows().stream()
            .filter(row -> row.municipality().equals(InventedMunicipalities.CITY))
            .map(
                row ->
                    row.year()
                        + ","
                        + row.sex()
                        + ","
                        + row.age()
                        + ",all causes,"
                        + row.of("population") * Math.exp(-0.03 * (row.year() - 2020))
                        + "\n")
            .collect(Collectors.joining("", "year,sex,age,cause,deaths\n", ""));
    List<Double> risks =
        risks(
            "--history",
            country.csv(
                row -> row.municipality().equals(InventedMunicipalities.CITY), "population"),
            "--causes",
            deaths);

    assertThat(Math.log(risks.get(0) / risks.get(10)) / 10).isCloseTo(0.03, within(0.002));
  }

  @Test
  void aRowForAllCausesIsNotCountedAgain() throws IOException {
    String parts = causes(2014, 2020);
    Map<String, Double> sums = new LinkedHashMap<>();
    Projected.parse(parts)
        .rows()
        .forEach(
            row ->
                sums.merge(
                    row.get("year") + "," + row.get("sex") + "," + row.get("age"),
                    Projected.number(row, "deaths"),
                    Double::sum));
    String totals =
        sums.entrySet().stream()
            .map(row -> row.getKey() + ",All causes," + row.getValue() + ",100000\n")
            .collect(Collectors.joining());

    assertThat(risks("--causes", parts + totals))
        .isEqualTo(risks("--causes", parts))
        .isEqualTo(risks("--causes", parts + totals.replace("All causes", "A00-Y98")));
    assertThat(
            Projected.run(
                    directory,
                    "--causes",
                    parts
                        + totals
                        + parts
                            .replace(HEADER, "")
                            .replace("circulatory", "stroke")
                            .replace("dementia", "alzheimer"))
                .err())
        .contains("add up to more than their total");
  }

  @Test
  void theBacktestGivesEachMethodsErrorInTheDeaths() throws IOException {
    Projected last =
        Projected.of(directory, "--causes", causes(1995, 2020), "--backtest 10")
            .where("year", 2020);

    assertThat(last.distinct("base_year")).containsExactly("2010");
    // The rise went on undamped, so both methods give too few deaths, and the old rates too many.
    double damped = 1 + Math.exp(-0.3 + 0.03 * 9 * (1 - Math.pow(0.9, 10)));
    assertThat(last.where("method", "by_cause").sum("deaths_error"))
        .isCloseTo(100 * (damped / 2 - 1), within(1.0));
    assertThat(last.where("method", "all_causes").sum("deaths_error")).isNegative();
    assertThat(last.where("method", "no_change").sum("deaths_error"))
        .isCloseTo(100 * ((Math.exp(0.4) + Math.exp(-0.3)) / 2 - 1), within(2.0));
  }

  @Test
  void aCauseMayChangeItsNameButNotVanish() throws IOException {
    String series = causes(2014, 2020);

    assertThat(risks("--causes", series.replaceAll("(?m)^(201[4-7],.*)circulatory", "$1heart")))
        .isEqualTo(risks("--causes", series.replace("circulatory", "Circulatory.")));
    assertThat(
            Projected.run(directory, "--causes", series.replaceAll("(?m)^2020,.*dementia.*\\R", ""))
                .err())
        .contains("it lacks 'dementia' in 2020");
  }

  @Test
  void tooFewYearsGiveNoTrend() throws IOException {
    assertThat(Projected.run(directory, "--causes", causes(2019, 2020)).err())
        .contains("take 5 years", "there are 2");
  }
}
