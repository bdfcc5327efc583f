package popreg.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.projection.ReferenceRates;
import popreg.register.Sex;

/**
 * The years 2012-2020 of a country whose truths are known. Everyone leaves at the same rates. Half
 * of the movers aged 19-22 go to the college town, the suburb has half as many births again, and
 * the village has 200 people.
 */
final class InventedMunicipalities {
  static final String CITY = "1101";
  static final String SUBURB = "1102";
  static final String COLLEGE = "1201";
  static final String VILLAGE = "1202";
  static final List<String> CODES = List.of(CITY, SUBURB, COLLEGE, VILLAGE);
  static final int FIRST_YEAR = 2012;
  static final int LAST_YEAR = 2020;
  static final int TOP_AGE = 100;

  private static final List<Double> SIZES = List.of(60_000.0, 20_000.0, 20_000.0, 200.0);

  /** One cohort's year, with the births by the mother's age. */
  record Row(int year, String municipality, Sex sex, int age, Map<String, Long> figures) {
    long of(String figure) {
      return figures.getOrDefault(figure, 0L);
    }
  }

  private final SplittableRandom random;
  private final List<Row> rows = new ArrayList<>();
  private final Map<List<Object>, Row> byKey = new HashMap<>();

  InventedMunicipalities(long seed) {
    random = new SplittableRandom(seed);
    for (int place = 0; place < CODES.size(); place++) {
      for (Sex sex : Sex.values()) {
        double alive = SIZES.get(place) / 165;
        for (int age = 0; age <= TOP_AGE; age++) {
          row(FIRST_YEAR, place, sex, age).figures.put("population", draw(alive));
          alive *= 1 - ReferenceRates.LATEST.deathRisk(sex, age);
        }
      }
    }
    IntStream.rangeClosed(FIRST_YEAR + 1, LAST_YEAR).forEach(this::live);
  }

  private long draw(double mean) {
    return (long) (mean + random.nextDouble());
  }

  private Row row(int year, int place, Sex sex, int age) {
    return byKey.computeIfAbsent(
        List.of(year, place, sex, age),
        unused -> {
          rows.add(new Row(year, CODES.get(place), sex, age, new HashMap<>()));
          return rows.get(rows.size() - 1);
        });
  }

  private long starting(int year, int place, Sex sex, int age) {
    return row(year - 1, place, sex, age - 1).of("population")
        + (age == TOP_AGE ? row(year - 1, place, sex, age).of("population") : 0);
  }

  private void live(int year) {
    for (int place = 0; place < CODES.size(); place++) {
      long births = 0;
      for (int age = 15; age < 50; age++) {
        long born =
            draw(
                starting(year, place, Sex.F, age)
                    * ReferenceRates.LATEST.fertility(age)
                    * (CODES.get(place).equals(SUBURB) ? 1.5 : 1));
        row(year, place, Sex.F, age).figures.put("births", born);
        births += born;
      }
      row(year, place, Sex.F, 0).figures.put("population", births / 2);
      row(year, place, Sex.M, 0).figures.put("population", births - births / 2);
    }
    for (Sex sex : Sex.values()) {
      IntStream.rangeClosed(1, TOP_AGE).forEach(age -> live(year, sex, age));
    }
  }

  private void live(int year, Sex sex, int age) {
    long pool = 0;
    for (int place = 0; place < CODES.size(); place++) {
      long size = starting(year, place, sex, age);
      long deaths = Math.min(size, draw(size * ReferenceRates.LATEST.cohortRisk(sex, age)));
      long leaving = draw((size - deaths) * (age >= 19 && age <= 26 ? 0.2 : age < 60 ? 0.03 : 0));
      long immigrants = place == 0 && age >= 20 && age < 40 ? 10 : 0;
      row(year, place, sex, age)
          .figures
          .putAll(
              Map.of(
                  "deaths",
                  deaths,
                  "moves_out",
                  leaving,
                  "immigrants",
                  immigrants,
                  "population",
                  size - deaths - leaving + immigrants));
      pool += leaving;
    }
    for (long mover = 0; mover < pool; mover++) {
      double lot = random.nextDouble();
      int place =
          age >= 19 && age <= 22 && random.nextBoolean()
              ? 2
              : lot < 0.65 ? 0 : lot < 0.88 ? 1 : lot < 0.998 ? 2 : 3;
      Stream.of("moves_in", "population")
          .forEach(figure -> row(year, place, sex, age).figures.merge(figure, 1L, Long::sum));
    }
  }

  List<Row> rows() {
    return rows;
  }

  /** The rows that the filter keeps, with these figures. */
  String csv(Predicate<Row> kept, String... figures) {
    return rows.stream()
        .filter(kept)
        .map(
            row ->
                row.year
                    + ","
                    + row.municipality
                    + ","
                    + row.sex
                    + ","
                    + row.age
                    + Stream.of(figures)
                        .map(figure -> "," + row.of(figure))
                        .collect(Collectors.joining())
                    + "\n")
        .collect(
            Collectors.joining(
                "", "year,municipality,sex,age," + String.join(",", figures) + "\n", ""));
  }

  String populations() {
    return csv(row -> true, "population");
  }

  String everything(Predicate<Row> kept) {
    return csv(
        kept, "population", "births", "deaths", "immigrants", "emigrants", "moves_in", "moves_out");
  }
}
