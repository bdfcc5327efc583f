package popreg.formats;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Birthplace;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.CountryIntervals;
import popreg.demography.projection.DependencyRatios;
import popreg.demography.projection.Forecast;
import popreg.demography.projection.PlanningGroup;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.demography.projection.Rates;
import popreg.register.Coded;
import popreg.register.Sex;
import popreg.tables.Words;

/** A projection's results and inputs as CSV. Ages are at year-end, and the highest is open. */
public final class ProjectionCsv {
  private static final List<String> FACTORS = List.of("mortality", "fertility", "migration");
  private static final List<String> COMPONENTS =
      Stream.of(ProjectedYear.Component.values()).map(Coded::code).toList();

  /** A header, and what writes the rows under it. */
  public record Sheet(List<String> header, BiConsumer<Projection, CsvOut> rows) {
    public void write(Projection projection, Writer out) {
      rows.accept(projection, new CsvOut(out, header));
    }
  }

  private ProjectionCsv() {}

  /** A row for each alternative, year, sex and age. */
  public static Sheet byAge(List<Alternative> alternatives) {
    return new Sheet(
        join(
            List.of("year", "sex", "age"),
            COMPONENTS,
            List.of("native_born", "foreign_born"),
            FACTORS),
        (projection, out) ->
            alternatives.forEach(
                alternative ->
                    projection
                        .run(alternative)
                        .forEach(
                            year -> {
                              for (Sex sex : Sex.values()) {
                                for (int age = 0; age <= year.population().topAge(); age++) {
                                  out.row(
                                      cohort(
                                          year,
                                          sex,
                                          age,
                                          projection.base().byBirthplace(),
                                          alternative));
                                }
                              }
                            })));
  }

  private static List<@Nullable Object> cohort(
      ProjectedYear year, Sex sex, int age, boolean byBirthplace, Alternative alternative) {
    List<@Nullable Object> row = new ArrayList<>(List.of(year.year(), sex, age));
    for (ProjectedYear.Component component : ProjectedYear.Component.values()) {
      row.add(Words.rounded(year.of(component).at(sex, age)));
    }
    for (Birthplace born : Birthplace.values()) {
      row.add(
          byBirthplace
              ? Words.rounded(year.population().at(new Cohorts.Group(born, sex), age))
              : null);
    }
    row.addAll(alternative.codes());
    return row;
  }

  /** A row for each alternative and year. */
  public static Sheet totals(List<Alternative> alternatives, Supplier<CountryIntervals> intervals) {
    return new Sheet(
        join(
            List.of("year"),
            COMPONENTS,
            List.of("young_dependency", "old_dependency"),
            FACTORS,
            List.of("low", "high")),
        (projection, out) -> {
          CountryIntervals calibrated = intervals.get();
          for (Alternative alternative : alternatives) {
            projection
                .run(alternative)
                .forEach(
                    year ->
                        out.row(
                            total(
                                year, alternative, calibrated.forecast(PlanningGroup.ALL, year))));
          }
        });
  }

  private static List<@Nullable Object> total(
      ProjectedYear year, Alternative alternative, Forecast forecast) {
    List<@Nullable Object> row = new ArrayList<>(List.of(year.year()));
    Stream.of(ProjectedYear.Component.values())
        .forEach(component -> row.add(Words.rounded(year.of(component).total())));
    Optional<DependencyRatios> dependency = DependencyRatios.of(year.population());
    row.add(Words.rounded(dependency.map(DependencyRatios::young).orElse(null)));
    row.add(Words.rounded(dependency.map(DependencyRatios::old).orElse(null)));
    row.addAll(alternative.codes());
    row.addAll(cells(forecast, alternative).subList(1, 3));
    return row;
  }

  /** A row for each year and planning group of one alternative. */
  public static Sheet planningGroups(Alternative alternative, CountryIntervals intervals) {
    return new Sheet(
        List.of("year", "age_group", "population", "low", "high"),
        (projection, out) -> {
          for (ProjectedYear year : projection.run(alternative)) {
            for (PlanningGroup group : PlanningGroup.values()) {
              List<@Nullable Object> row = new ArrayList<>(List.of(year.year(), group.code()));
              row.addAll(cells(intervals.forecast(group, year), alternative));
              out.row(row);
            }
          }
        });
  }

  /**
   * The population, low and high. The errors are the main alternative's, so no other has an
   * interval.
   */
  static List<@Nullable Object> cells(Forecast forecast, Alternative alternative) {
    boolean main = alternative.equals(Alternative.MAIN);
    return Arrays.asList(
        Words.sixDecimals(forecast.population()),
        main ? Words.sixDecimals(forecast.low()) : null,
        main ? Words.sixDecimals(forecast.high()) : null);
  }

  /** The main ones, in full precision, so that the file gives the same projection again. */
  public static Sheet assumptions() {
    return new Sheet(
        List.of(
            "year",
            "sex",
            "age",
            "death_risk",
            "fertility",
            "immigrants",
            "emigration_rate",
            "born"),
        (projection, out) -> {
          int year = projection.base().year();
          for (Rates rates : projection.assumptions()) {
            writeCohorts(
                projection.base(),
                ++year,
                List.of(
                    rates.deathRisk(),
                    rates.fertility(),
                    rates.immigrants(),
                    rates.emigrationRate()),
                out);
          }
        });
  }

  public static Sheet basePopulation() {
    return new Sheet(
        List.of("year", "sex", "age", "population", "born"),
        (projection, out) ->
            writeCohorts(
                projection.base(),
                projection.base().year(),
                List.of(projection.base().residents()),
                out));
  }

  private static void writeCohorts(
      BasePopulation base, int year, List<Cohorts> columns, CsvOut out) {
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      for (int age = 0;
          age <= base.residents().topAge()
              && (base.byBirthplace() || group.born() == Birthplace.NATIVE_BORN);
          age++) {
        boolean openEarly = age == base.residents().topAge() && age < Cohorts.TOP_AGE;
        List<Object> row =
            new ArrayList<>(List.of(year, group.sex(), age + (openEarly ? "+" : "")));
        for (Cohorts column : columns) {
          row.add(column.at(group, age));
        }
        row.add(base.byBirthplace() ? group.born().code() : "all");
        out.row(row);
      }
    }
  }

  @SafeVarargs
  private static List<String> join(List<String>... parts) {
    List<String> header = new ArrayList<>();
    for (List<String> part : parts) {
      header.addAll(part);
    }
    return header;
  }
}
