package popreg.tables;

import static popreg.tables.Variables.join;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.flash.FlashSpan;
import popreg.demography.household.Composition;
import popreg.demography.lifetable.RegisterTables;
import popreg.register.NotificationType;
import popreg.register.RefusedException;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.warehouse.SummedFigures;

/**
 * Every table. One that is declared here exists in {@code popreg table} and in the API, in every
 * format. Its title is the text {@code table.NAME} of each language.
 */
public final class Catalogue {
  private static final String PERSONS = "persons";
  private static final Variable EVENT_TYPE =
      Variable.oneOf(
          Column.TYPE, Stream.of(NotificationType.values()).filter(NotificationType::isFlow));
  private static final Variable MEASURES =
      Variable.oneOf(Column.MEASURE, Stream.of(Measure.values()));
  private static final List<Variable> PLACE_AND_SEX =
      join(Variables.MUNICIPALITY, List.of(Variables.SEX));

  public static final Table HOUSEHOLDS =
      annual(
              AnnualRegister.HOUSEHOLDS,
              "households",
              join(
                  Variables.ADDRESS,
                  List.of(
                      Variables.number(Column.SIZE).neverMissing().openAt(7),
                      Variable.oneOf(Column.TYPE, Stream.of(Composition.values())).neverMissing(),
                      Variable.of(Column.IMPUTED, Variable.Kind.FLAG),
                      Variables.TENURE)))
          .leading("region", "size", "type");

  public static final Table FLOWS =
      events(AnnualRegister.FLOWS, "events", List.of(EVENT_TYPE))
          .browsedBy(EVENT_TYPE)
          .titled("table.flows.browsed")
          .leading("region", "sex", "age", "birth_region");

  public static final Table OVERCOVERAGE =
      Table.of("overcoverage", PERSONS, Variables.RESIDENT, OvercoverageSource::new)
          .asStock()
          .withContents(Variables.MARKS_AND_RATE)
          .browsedBy(Variables.MARKS)
          .leading("region", "sex", "age", "birth_region");

  public static final Table MONTHLY =
      Table.of(
              "monthly",
              PERSONS,
              join(
                  List.of(Variables.MONTH.required(), Variables.RELEASE.defaultingTo("")),
                  PLACE_AND_SEX),
              ReleaseSource.Months::new)
          .withContents(MEASURES)
          .leading("release", "region", "sex")
          .showing("release", "region");

  public static final Table REVISIONS =
      Table.of(
              "revisions",
              PERSONS,
              join(
                  List.of(Variables.MONTH.required(), Variables.RELEASE, Variables.CAUSE),
                  PLACE_AND_SEX),
              tables -> new ReleaseSource.Changes(tables, Variables.MONTH))
          .withContents(MEASURES)
          .leading("release", "cause", "region", "sex")
          .showing("release", "cause");

  /**
   * The population by age in every release. It is what the exports read, and is offered only as
   * {@code quarterly}.
   */
  public static final Table COHORTS =
      Table.of(
          "cohorts",
          PERSONS,
          join(List.of(Variables.RELEASE), PLACE_AND_SEX, Variables.AGE),
          tables -> new ReleaseSource.Cohorts(tables, release -> true));

  private static final Table MUNICIPAL_PROJECTION =
      Table.of(
              "municipal_projection",
              PERSONS,
              MunicipalProjectionSource.VARIABLES,
              MunicipalProjectionSource::new)
          .asStock()
          .withContents(MunicipalProjectionSource.COMPONENTS);

  public static final List<Table> ALL =
      List.of(
          annual(AnnualRegister.POPULATION, PERSONS, Variables.RESIDENT)
              .leading("region", "sex", "age", "civil_status", "birth_region"),
          annual(
              AnnualRegister.FAMILIES,
              "families",
              join(
                  Variables.ADDRESS,
                  List.of(
                      Variables.number(Column.SIZE),
                      Variables.number(Column.CHILDREN),
                      Variables.familyType(Column.TYPE)))),
          HOUSEHOLDS,
          events(AnnualRegister.BIRTHS, PERSONS, Variables.PARENTS),
          events(AnnualRegister.STILLBIRTHS, "stillbirths", List.of()),
          events(AnnualRegister.DEATHS, PERSONS, List.of()),
          events(AnnualRegister.IMMIGRATIONS, "immigrations", Variables.MIGRATION),
          events(AnnualRegister.EMIGRATIONS, "emigrations", Variables.MIGRATION),
          events(AnnualRegister.MOVES, "moves", Variables.MOVE),
          events(AnnualRegister.MARRIAGES, PERSONS, Variables.UNION),
          events(AnnualRegister.DIVORCES, PERSONS, Variables.UNION),
          couples("couples_marrying", AnnualRegister.MARRIAGES),
          couples("couples_divorcing", AnnualRegister.DIVORCES),
          events(AnnualRegister.WIDOWHOODS, PERSONS, Variables.UNION),
          events(
              AnnualRegister.CITIZENSHIP_CHANGES,
              "changes",
              List.of(Variable.of(Column.BEFORE_CITIZENSHIP, Variable.Kind.COUNTRY))),
          FLOWS,
          OVERCOVERAGE,
          Table.of("projection", PERSONS, ProjectionSource.VARIABLES, ProjectionSource::new)
              .asStock()
              .withContents(ProjectionSource.COMPONENTS)
              .leading("mortality", "fertility", "migration", "sex", "age")
              .showing("year"),
          Table.of(
                  "asylum_seekers",
                  PERSONS,
                  join(
                      List.of(
                          Variables.MONTH,
                          Variables.CITIZENSHIP,
                          Variable.oneOf(Column.SEX, Stream.of(Sex.values()))),
                      Variables.age(Column.AGE)),
                  AsylumSource::new)
              .titled("table.asylum_seekers.browsed")
              .leading("citizenship", "sex", "age"),
          Table.of(
              "quarterly",
              PERSONS,
              join(
                  List.of(Variables.DAY),
                  PLACE_AND_SEX,
                  Variables.AGE,
                  List.of(Variables.number(Column.BIRTH_YEAR))),
              tables ->
                  new ReleaseSource.Cohorts(
                      tables, release -> SummedFigures.planningDay(release).isPresent())),
          Table.of(
                  "monthly_population",
                  PERSONS,
                  join(PLACE_AND_SEX, Variables.AGE),
                  MonthEndSource::new)
              .asStock()
              .along(Variables.EACH_MONTH),
          MONTHLY,
          REVISIONS,
          Table.of(
                  "revision_totals",
                  PERSONS,
                  join(List.of(Variables.RELEASE.required(), Variables.CAUSE), PLACE_AND_SEX),
                  tables -> new ReleaseSource.Changes(tables, Variables.RELEASE))
              .withContents(
                  Variable.oneOf(
                      Column.MEASURE,
                      Stream.of(Measure.values()).filter(measure -> measure != Measure.POPULATION)))
              .leading("cause", "region", "sex")
              .showing("cause"),
          flash("flash_weeks", FlashSpan.WEEK).along(Variables.YEAR.as("week", Variable.Kind.TEXT)),
          flash("flash_months", FlashSpan.MONTH).along(Variables.EACH_MONTH),
          flash("flash_year_end", FlashSpan.YEAR),
          // Watching these change would reveal single events.
          Table.of(
                  "running_counts",
                  PERSONS,
                  join(PLACE_AND_SEX, List.of(Variables.MONTH.defaultingTo(""))),
                  RunningCountSource::new)
              .asStock()
              .withContents(MEASURES)
              .forExactOnly(),
          Table.of("measures", "value", MeasureSource.VARIABLES, MeasureSource::new)
              .asStock()
              .withContents(MeasureSource.INDICATORS)
              .showing("sex"),
          lifeTables("life_tables", 1),
          lifeTables("regional_life_tables", RegisterTables.YEARS_IN_A_LONG_PERIOD),
          Table.of("overcoverage_nowcast", PERSONS, List.of(), NowcastSource::new)
              .asStock()
              .withContents(NowcastSource.FIGURES)
              .showing("year"),
          MUNICIPAL_PROJECTION,
          Table.of(
                  "projection_intervals",
                  PERSONS,
                  ProjectionIntervalSource.VARIABLES,
                  ProjectionIntervalSource::new)
              .asStock()
              .withContents(ProjectionIntervalSource.FIGURES)
              .leading("region", "ages")
              .showing("year"));

  /** Other names that are in common use. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "immigration",
          "immigrations",
          "emigration",
          "emigrations",
          "internal_moves",
          "moves",
          "asylum",
          "asylum_seekers",
          "projections",
          "projection");

  private Catalogue() {}

  private static Table annual(AnnualRegister register, String unit, List<Variable> variables) {
    return Table.of(register.code(), unit, variables, new Records(register, false));
  }

  private static Table couples(String name, AnnualRegister register) {
    return Table.of(
        name, "couples", join(Variables.EVENT, Variables.COUPLE), new Records(register, true));
  }

  private static Table events(AnnualRegister register, String unit, List<Variable> own) {
    return annual(register, unit, join(Variables.EVENT, own));
  }

  private static Table flash(String name, FlashSpan span) {
    return Table.of(name, PERSONS, FlashSource.VARIABLES, tables -> new FlashSource(tables, span))
        .asStock()
        .withContents(FlashSource.FIGURES)
        .showing("week", "month");
  }

  private static Table lifeTables(String name, int years) {
    return Table.of(
            name, "value", LifeTableSource.VARIABLES, tables -> new LifeTableSource(tables, years))
        .asStock()
        .withContents(LifeTableSource.FIGURES)
        .leading("region", "group", "sex", "age")
        .showing();
  }

  /**
   * The table of this name, or the municipalities' projection if the country's is asked for by
   * place.
   */
  public static Table named(String name, List<String> variables) {
    Table table = named(name);
    boolean byPlace =
        Variables.MUNICIPALITY.stream()
            .anyMatch(
                place -> variables.stream().map(TypedNames::normal).anyMatch(place.name()::equals));
    return table.name().equals("projection") && byPlace ? MUNICIPAL_PROJECTION : table;
  }

  /** Refuses an unknown name, with a suggestion. */
  public static Table named(String name) {
    String wanted = ALIASES.getOrDefault(TypedNames.normal(name), TypedNames.normal(name));
    return ALL.stream()
        .filter(table -> table.name().equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no table '"
                        + name
                        + "'."
                        + TypedNames.suggestion(name, ALL.stream().map(Table::name).toList())
                        + " 'popreg table' lists them."));
  }
}
