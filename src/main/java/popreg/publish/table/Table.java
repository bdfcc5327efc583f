package popreg.publish.table;

import static popreg.publish.table.Variables.join;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.household.Composition;
import popreg.register.NotificationType;
import popreg.register.RefusedException;

/**
 * Something that can be tabulated.
 *
 * @param register null for the tables that are no annual register
 * @param subject how its title begins
 * @param unit what a cell counts
 */
public record Table(
    String name,
    @Nullable AnnualRegister register,
    String subject,
    String unit,
    List<Variable> variables) {
  private static final String PERSONS = "persons";

  public static final Table ASYLUM_SEEKERS =
      new Table(
          "asylum_seekers",
          null,
          "Asylum seekers",
          PERSONS,
          join(
              List.of(Variables.MONTH, Variables.CITIZENSHIP, Variables.SEX),
              Variables.age(Column.AGE)));

  public static final Table QUARTERLY =
      new Table(
          "quarterly",
          null,
          "Population at the quarters' ends and on 1 November",
          PERSONS,
          join(
              List.of(Variables.DAY),
              Variables.MUNICIPALITY,
              List.of(Variables.SEX),
              Variables.age(Column.AGE),
              List.of(Variables.number(Column.BIRTH_YEAR))));

  public static final Table OVERCOVERAGE =
      new Table("overcoverage", null, "Overcoverage on 31 December", PERSONS, Variables.RESIDENT);

  public static final Table PROJECTION =
      new Table(
          "projection",
          null,
          "Projected population on 31 December, and the year's flows",
          PERSONS,
          join(
              List.of(Variables.SEX),
              Variables.age(Column.AGE),
              List.of(Variables.BORN),
              Variables.FACTORS));

  public static final Table FLOWS =
      events(
          AnnualRegister.FLOWS,
          "All events",
          "events",
          List.of(
              Variable.oneOf(
                  Column.TYPE,
                  Stream.of(NotificationType.values()).filter(NotificationType::isFlow))));

  public static final List<Table> ALL =
      List.of(
          of(AnnualRegister.POPULATION, "Population on 31 December", PERSONS, Variables.RESIDENT),
          of(
              AnnualRegister.FAMILIES,
              "Families on 31 December",
              "families",
              join(
                  Variables.ADDRESS,
                  List.of(
                      Variables.number(Column.SIZE),
                      Variables.number(Column.CHILDREN),
                      Variables.familyType(Column.TYPE)))),
          of(
              AnnualRegister.HOUSEHOLDS,
              "Households on 31 December",
              "households",
              join(
                  Variables.ADDRESS,
                  List.of(
                      Variables.number(Column.SIZE),
                      Variable.oneOf(Column.TYPE, Stream.of(Composition.values())),
                      Variable.of(Column.IMPUTED, Variable.Kind.FLAG),
                      Variables.TENURE))),
          events(AnnualRegister.BIRTHS, "Live births", PERSONS, Variables.PARENTS),
          events(
              AnnualRegister.STILLBIRTHS, "Stillbirths under the mother", "stillbirths", List.of()),
          events(AnnualRegister.DEATHS, "Deaths", PERSONS, List.of()),
          events(AnnualRegister.IMMIGRATIONS, "Immigrations", "immigrations", Variables.MIGRATION),
          events(AnnualRegister.EMIGRATIONS, "Emigrations", "emigrations", Variables.MIGRATION),
          events(AnnualRegister.MOVES, "Moves within the country", "moves", Variables.MOVE),
          events(AnnualRegister.MARRIAGES, "Persons marrying", PERSONS, Variables.UNION),
          events(AnnualRegister.DIVORCES, "Persons divorcing", PERSONS, Variables.UNION),
          events(AnnualRegister.WIDOWHOODS, "Persons widowed", PERSONS, Variables.UNION),
          events(
              AnnualRegister.CITIZENSHIP_CHANGES,
              "Changes of citizenship",
              "changes",
              List.of(Variable.of(Column.BEFORE_CITIZENSHIP, Variable.Kind.COUNTRY))),
          FLOWS,
          OVERCOVERAGE,
          PROJECTION,
          ASYLUM_SEEKERS,
          QUARTERLY);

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

  private static Table of(
      AnnualRegister register, String subject, String unit, List<Variable> variables) {
    return new Table(register.code(), register, subject, unit, variables);
  }

  private static Table events(
      AnnualRegister register, String subject, String unit, List<Variable> own) {
    return of(register, subject, unit, join(Variables.EVENT, own));
  }

  /** Refuses an unknown name, with a suggestion. */
  public static Table named(String name) {
    String wanted = ALIASES.getOrDefault(Spelling.normal(name), Spelling.normal(name));
    return ALL.stream()
        .filter(table -> table.name.equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no table '"
                        + name
                        + "'."
                        + Spelling.suggestion(name, ALL.stream().map(Table::name).toList())
                        + " 'popreg table' lists them."));
  }

  /** Refuses an unknown name, with a suggestion. */
  public Variable variable(String wanted) {
    return variables.stream()
        .filter(variable -> variable.name().equals(Spelling.normal(wanted)))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "The table "
                        + name
                        + " has no variable '"
                        + wanted
                        + "'."
                        + Spelling.suggestion(wanted, variableNames())
                        + " 'popreg table' lists its variables."));
  }

  public List<String> variableNames() {
    return variables.stream().map(Variable::name).toList();
  }

  /** What names each cell's figures, if it has several in the place of one count. */
  Optional<Variable> contents() {
    return equals(OVERCOVERAGE)
        ? Optional.of(Variables.MARKS)
        : equals(PROJECTION) ? Optional.of(Variables.COMPONENTS) : Optional.empty();
  }

  /** Whether it counts those who are there on a day, so that its years cannot be summed. */
  boolean isStock() {
    return register == null ? !equals(ASYLUM_SEEKERS) : register.isStock();
  }
}
