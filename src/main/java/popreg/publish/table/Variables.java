package popreg.publish.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.household.Composition;
import popreg.demography.household.Family;
import popreg.demography.overcoverage.Mark;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Birthplace;
import popreg.demography.projection.ProjectedYear;
import popreg.publish.table.Variable.Kind;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.Sex;
import popreg.register.supplement.Education;

/** The sets of variables that the tables are put together from. */
final class Variables {
  static final List<Variable> MUNICIPALITY =
      List.of(
          place("municipality", Kind.MUNICIPALITY),
          place("county", Kind.COUNTY),
          place("region", Kind.REGION));
  static final List<Variable> ADDRESS =
      join(MUNICIPALITY, List.of(Variable.of(Column.DESO, Kind.TEXT)));
  static final Variable SEX = Variable.oneOf(Column.SEX, Stream.of(Sex.values()));
  static final Variable CITIZENSHIP = Variable.of(Column.CITIZENSHIP, Kind.COUNTRY);
  static final Variable MONTH = Variable.of(Column.MONTH, Kind.MONTH);
  static final Variable DAY = Variable.of(Column.DAY, Kind.TEXT);
  static final Variable TENURE = Variable.of(Column.TENURE, Kind.TEXT);

  /** The name of a last dimension that holds several figures for each cell. */
  static final String CONTENTS = "contents";

  /** The last category of {@link #MARKS}, which is no count. */
  static final String RATE = "estimated_per_cent";

  static final Variable MARKS =
      Variable.oneOf(
              Column.MARKS,
              Stream.concat(Stream.of(Mark.values()).map(Mark::code), Stream.of(RATE))
                  .toArray(String[]::new))
          .as(CONTENTS, Kind.MARKS);

  static final Variable COMPONENTS =
      Variable.oneOf(Column.COMPONENT, Stream.of(ProjectedYear.Component.values()))
          .as(CONTENTS, Kind.TEXT);

  /** A projection's alternatives, which cannot be summed. */
  static final List<Variable> FACTORS =
      Stream.of(Column.MORTALITY, Column.FERTILITY, Column.MIGRATION)
          .map(factor -> Variable.oneOf(factor, Stream.of(Alternative.Level.values())))
          .toList();

  static final Variable BORN = Variable.oneOf(Column.BORN, Stream.of(Birthplace.values()));

  static final List<Variable> PERSON =
      join(
          ADDRESS,
          List.of(SEX),
          age(Column.AGE),
          List.of(
              number(Column.BIRTH_YEAR),
              civilStatus(Column.CIVIL_STATUS),
              Variable.of(Column.BIRTH_COUNTRY, Kind.COUNTRY),
              Variable.worldRegion("birth_region", Column.BIRTH_COUNTRY),
              BORN,
              CITIZENSHIP,
              Variable.worldRegion("citizenship_region", Column.CITIZENSHIP),
              Variable.oneOf(Column.BACKGROUND, "native", "foreign"),
              Variable.oneOf(
                  Column.BACKGROUND_DETAIL,
                  "no_foreign_born_parent",
                  "one_foreign_born_parent",
                  "two_foreign_born_parents",
                  "foreign_born"),
              number(Column.YEARS_SINCE_IMMIGRATION),
              Variable.oneOf(Column.GROUNDS, Stream.of(Grounds.values())),
              Variable.oneOf(Column.ADDRESS_TYPE, Stream.of(AddressType.values())),
              Variable.oneOf(Column.EDUCATION, Stream.of(Education.values())).missingAs("unknown"),
              Variable.oneOf(Column.HOUSEHOLD_TYPE, Stream.of(Composition.values()))));

  static final List<Variable> RESIDENT =
      join(
          PERSON,
          List.of(
              number(Column.HOUSEHOLD_SIZE),
              familyType(Column.FAMILY_TYPE),
              number(Column.FAMILY_SIZE),
              Variable.oneOf(Column.FAMILY_ROLE, Stream.of(Family.Role.values())),
              TENURE),
          Stream.of(Column.EMPLOYED, Column.STUDYING, Column.JOB_SEEKER, Column.COMMUTER)
              .map(column -> Variable.of(column, Kind.FLAG))
              .toList());

  static final List<Variable> EVENT =
      join(
          PERSON,
          age(Column.AGE_AT_YEAR_END),
          List.of(
              MONTH,
              number(Column.DELAY),
              number(Column.DELAY).as("delay_group", Kind.DELAY_GROUP)));

  static final List<Variable> PARENTS =
      join(
          List.of(number(Column.BIRTH_ORDER)),
          age(Column.MOTHER_AGE),
          age(Column.MOTHER_AGE_AT_YEAR_END),
          List.of(
              civilStatus(Column.MOTHER_CIVIL_STATUS),
              Variable.of(Column.MOTHER_BIRTH_COUNTRY, Kind.COUNTRY)),
          age(Column.FATHER_AGE),
          List.of(
              civilStatus(Column.FATHER_CIVIL_STATUS),
              Variable.of(Column.FATHER_BIRTH_COUNTRY, Kind.COUNTRY)));

  /** An emigrant's country {@code missing} means untraceable, so no value needs another word. */
  static final List<Variable> MIGRATION =
      List.of(Variable.of(Column.COUNTRY, Kind.COUNTRY).missingAs("not_stated"));

  static final List<Variable> MOVE =
      List.of(
          Variable.of(Column.BEFORE_MUNICIPALITY, Kind.MUNICIPALITY),
          Variable.of(Column.BEFORE_MUNICIPALITY, Kind.COUNTY).as("before_county", Kind.COUNTY),
          Variable.oneOf(Column.BORDER, "within_municipality", "between_municipalities"));

  static final List<Variable> UNION = List.of(civilStatus(Column.BEFORE_CIVIL_STATUS));

  private Variables() {}

  @SafeVarargs
  static List<Variable> join(List<Variable>... lists) {
    List<Variable> all = new ArrayList<>();
    for (List<Variable> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }

  /** In single years and in groups. */
  static List<Variable> age(Column column) {
    Variable single = Variable.of(column, Kind.AGE);
    return List.of(single, single.as(single.name() + "_group", Kind.AGE_GROUP));
  }

  static Variable number(Column column) {
    return Variable.of(column, Kind.NUMBER);
  }

  static Variable familyType(Column column) {
    return Variable.oneOf(
        column, Stream.of(Composition.values()).filter(type -> type != Composition.OTHER));
  }

  private static Variable place(String name, Kind kind) {
    return Variable.of(Column.MUNICIPALITY, kind).as(name, kind);
  }

  private static Variable civilStatus(Column column) {
    return Variable.oneOf(column, Stream.of(CivilStatus.values()));
  }
}
