package popreg.web.px;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.MeasureValue;
import popreg.demography.measure.Measures;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ProjectedYear;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.Region;
import popreg.publish.Words;
import popreg.publish.table.Category;
import popreg.register.Sex;

/**
 * The tables of figures that are worked out from counts: measures, the nowcast and the projection.
 */
final class EstimateCubes {
  private static final String BOTH_SEXES = "all";
  private static final List<String> FACTORS = List.of("mortality", "fertility", "migration");

  private final RegisterYears registers;
  private final Places places;
  private final Disclosure disclosure;
  private final Cache<Integer, Map<Region, List<MeasureValue>>> measures;

  EstimateCubes(RegisterYears registers, Places places, Disclosure disclosure) {
    this.registers = registers;
    this.places = places;
    this.disclosure = disclosure;
    measures =
        new Cache<>(
            year -> {
              Map<Region, List<MeasureValue>> all = new TreeMap<>();
              Measures.forEachRegion(
                  registers,
                  year,
                  disclosure,
                  (region, values) ->
                      all.put(
                          region, values.stream().filter(value -> value.age() == null).toList()));
              return all;
            });
  }

  Stream<Cube> cubes() {
    return registers.years().isEmpty()
        ? Stream.empty()
        : Stream.of(Stream.of(measures()), nowcast(), Stream.of(projection()))
            .flatMap(cubes -> cubes);
  }

  /** Empty for a measure that is given by age. */
  private static String unit(Indicator indicator) {
    return switch (indicator) {
      case POPULATION,
          MEAN_POPULATION,
          BIRTHS,
          DEATHS,
          POPULATION_GROWTH,
          NATURAL_INCREASE,
          NET_MIGRATION,
          NET_IMMIGRATION,
          BIRTHS_TO_UNKNOWN_MOTHERS ->
          "persons";
      case MEAN_AGE, MEDIAN_AGE -> "years";
      case DENSITY -> "persons per km²";
      case CRUDE_BIRTH_RATE, CRUDE_DEATH_RATE, INFANT_MORTALITY -> "per 1,000";
      case TOTAL_FERTILITY,
          TOTAL_FERTILITY_BY_AGE_AT_EVENT,
          FERTILITY_ORDER_1,
          FERTILITY_ORDER_2,
          FERTILITY_ORDER_3,
          FERTILITY_ORDER_4_PLUS,
          GROSS_REPRODUCTION,
          NET_REPRODUCTION ->
          "per woman";
      case DEATH_RATE_BY_AGE_AT_EVENT,
          DEATH_RATE_BY_AGE_AT_YEAR_END,
          FERTILITY_RATE_BY_AGE_AT_EVENT,
          FERTILITY_RATE_BY_AGE_AT_YEAR_END ->
          "";
    };
  }

  private Cube measures() {
    Axis sex =
        Axis.summed(
                Axis.SEX.id(),
                Stream.concat(
                    Stream.of(new Category(BOTH_SEXES, "both sexes")),
                    Axis.SEX.categories().stream()))
            .omittedAs(BOTH_SEXES)
            .shown();
    // A mean age in full would give away the number of people that it is of.
    int decimals = disclosure == Disclosure.EXACT ? 6 : 2;
    return new Cube(
        "measures",
        "Demographic measures",
        List.of(places.axis(), sex),
        Stream.of(Indicator.values())
            .filter(indicator -> !unit(indicator).isEmpty())
            .map(indicator -> new Cube.Content(indicator.code(), unit(indicator), decimals))
            .toList(),
        Axis.time("year", registers.years()),
        List.of(disclosure.notice()),
        cells ->
            cells
                .chosen(Axis.TIME)
                .forEach(
                    year ->
                        measures
                            .get(Integer.valueOf(year))
                            .forEach(
                                (region, values) ->
                                    values.stream()
                                        .filter(
                                            value ->
                                                cells.chosen(Axis.REGION).contains(region.code())
                                                    && cells
                                                        .chosen(Axis.CONTENTS)
                                                        .contains(value.indicator().code()))
                                        .forEach(
                                            value -> {
                                              cells.add(
                                                  List.of(
                                                      region.code(),
                                                      Objects.toString(value.sex(), BOTH_SEXES),
                                                      value.indicator().code(),
                                                      year),
                                                  value.value());
                                              cells.note(year + ", " + region.code(), value.note());
                                            }))));
  }

  private Stream<Cube> nowcast() {
    List<StudyYear> years = registers.study().years();
    List<String> codes = List.of("estimated", "nowcast", "nowcast_low", "nowcast_high");
    return years.isEmpty()
        ? Stream.empty()
        : Stream.of(
            new Cube(
                "overcoverage_nowcast",
                "Estimated overcoverage, and the forecast of where it settles",
                List.of(),
                codes.stream().map(code -> new Cube.Content(code, "persons", 0)).toList(),
                Axis.time("year", years.stream().map(StudyYear::year).toList()).shown(),
                List.of(disclosure.notice()),
                cells ->
                    years.stream()
                        .filter(
                            year -> cells.chosen(Axis.TIME).contains(Integer.toString(year.year())))
                        .forEach(
                            year -> {
                              Estimate estimate = Estimate.of(registers, year, disclosure);
                              List<Long> figures =
                                  Stream.concat(
                                          Stream.of(estimate.count(Mark.ESTIMATED)),
                                          estimate.nowcast().stream()
                                              .flatMap(
                                                  nowcast ->
                                                      Stream.of(
                                                          nowcast.persons(),
                                                          nowcast.low(),
                                                          nowcast.high())))
                                      .toList();
                              IntStream.range(0, figures.size())
                                  .forEach(
                                      i ->
                                          cells.add(
                                              List.of(codes.get(i), Integer.toString(year.year())),
                                              (double) figures.get(i)));
                              cells.note(
                                  Integer.toString(year.year()),
                                  (Words.label(year.status().code()) + ". " + year.note()).strip());
                            })));
  }

  /** Its input has been through disclosure control, and its cells are no persons. */
  private Cube projection() {
    Projection projection = new RegisterHistory(registers, disclosure).project();
    List<Axis> axes =
        new ArrayList<>(
            FACTORS.stream()
                .map(
                    factor ->
                        Axis.summed(factor, Alternative.Level.values())
                            .omittedAs(Alternative.Level.MAIN.code()))
                .toList());
    axes.addAll(List.of(Axis.SEX, Axis.numbers("age", 0, Cohorts.TOP_AGE)));
    return new Cube(
        "projection",
        "Projected population on 31 December, and the year's flows",
        axes,
        Cube.Content.counts("persons", Stream.of(ProjectedYear.Component.values())),
        Axis.time(
                "year",
                IntStream.rangeClosed(projection.base().year() + 1, projection.lastYear())
                    .boxed()
                    .toList())
            .shown(),
        Stream.concat(
                Stream.of(
                    "Projected from 31 December "
                        + projection.base().year()
                        + ", and rounded. Ages are at year-end."),
                projection.notes().stream())
            .toList(),
        cells ->
            Alternative.ALL.stream()
                .filter(
                    alternative ->
                        IntStream.range(0, FACTORS.size())
                            .allMatch(
                                i ->
                                    cells
                                        .chosen(FACTORS.get(i))
                                        .contains(alternative.codes().get(i))))
                .forEach(
                    alternative ->
                        projection.run(alternative).stream()
                            .filter(
                                year ->
                                    cells.chosen(Axis.TIME).contains(Integer.toString(year.year())))
                            .forEach(year -> add(cells, alternative, year))));
  }

  private static void add(Cells cells, Alternative alternative, ProjectedYear year) {
    for (ProjectedYear.Component component : ProjectedYear.Component.values()) {
      for (Sex sex : Sex.values()) {
        for (int age = 0;
            age <= Cohorts.TOP_AGE && cells.chosen(Axis.CONTENTS).contains(component.code());
            age++) {
          List<String> codes = new ArrayList<>(alternative.codes());
          codes.addAll(
              List.of(
                  sex.code(),
                  Axis.number(age, Cohorts.TOP_AGE),
                  component.code(),
                  Integer.toString(year.year())));
          cells.add(codes, year.of(component).at(sex, age));
        }
      }
    }
  }
}
