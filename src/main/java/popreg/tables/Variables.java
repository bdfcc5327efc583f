package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.counts.CoupleType;
import popreg.demography.household.Composition;
import popreg.demography.household.Family;
import popreg.demography.overcoverage.Mark;
import popreg.demography.projection.Birthplace;
import popreg.demography.region.Region;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.PeriodLength;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.Education;
import popreg.tables.Variable.Kind;

/** The sets of variables that the tables are put together from. */
public final class Variables {
  /** The open group that ends the API's list of ages. */
  public static final int OLDEST_LISTED = 100;

  static final List<Variable> MUNICIPALITY =
      List.of(
          place("municipality", Kind.MUNICIPALITY),
          place("county", Kind.COUNTY),
          place("region", Kind.REGION),
          place("nuts1", Kind.NUTS1),
          place("nuts2", Kind.NUTS2),
          place("nuts3", Kind.NUTS3));
  private static final Variable DESO = Variable.of(Column.DESO, Kind.TEXT);
  private static final Variable BEFORE_DESO =
      Variable.of(Column.ofAreas(AreaKeyEntry.DESO, true), Kind.TEXT);
  static final List<Variable> ADDRESS = join(MUNICIPALITY, List.of(DESO));
  static final Variable SEX = Variable.oneOf(Column.SEX, Stream.of(Sex.values())).neverMissing();
  static final Variable CITIZENSHIP = Variable.of(Column.CITIZENSHIP, Kind.COUNTRY);
  static final Variable MONTH = Variable.of(Column.MONTH, Kind.MONTH);
  static final Variable DAY = Variable.of(Column.DAY, Kind.TEXT).required();
  static final Variable RELEASE = Variable.of(Column.RELEASE, Kind.MONTH).neverMissing();
  static final Variable OWN_REGION =
      Variable.of(Column.REGION, Kind.OWN_REGION).defaultingTo(Region.COUNTRY.code());
  static final List<Variable> AGE = age(Column.AGE).stream().map(Variable::neverMissing).toList();

  /** The period that a figure is of: a year, or five. */
  public static final Variable YEAR =
      Variable.of(Column.PERIOD, Kind.TEXT).as("year", Kind.TEXT).required();

  /** Other periods that take the year's place: a day, a month, or any days. */
  static final Variable ON_DAY = YEAR.as("day", Kind.TEXT);

  static final Variable EACH_MONTH = YEAR.as("month", Kind.MONTH);
  static final Variable PERIOD = YEAR.as("period", Kind.TEXT);

  /** All of a query's years together. */
  static final Variable ALL_YEARS = Variable.constant(YEAR.name(), "");

  /** Whether a month's figure is the one that its own release gave. */
  public static final Variable FIRST_PUBLISHED = Variable.of(Column.FIRST_PUBLISHED, Kind.FLAG);

  /** The causes of a revision, in the order in which they are shown. */
  public static final List<Cause> CAUSES =
      List.of(Cause.LATE, Cause.CORRECTION, Cause.ANNULMENT, Cause.WITHDRAWAL);

  static final Variable CAUSE = Variable.oneOf(Column.CAUSE, CAUSES.stream()).neverMissing();
  static final Variable TENURE = Variable.of(Column.TENURE, Kind.TEXT);

  /** The name of a last dimension that holds several figures for each cell. */
  public static final String CONTENTS = "contents";

  /** The last category of {@link #MARKS_AND_RATE}, which is no count. */
  public static final String RATE = "estimated_per_cent";

  static final Variable MARKS =
      Variable.oneOf(Column.MARKS, Stream.of(Mark.values())).as(CONTENTS, Kind.MARKS);
  static final Variable MARKS_AND_RATE =
      Variable.oneOf(
              Column.MARKS,
              Stream.concat(MARKS.codes().stream(), Stream.of(RATE)).toArray(String[]::new))
          .as(CONTENTS, Kind.MARKS);
  static final Variable BORN = Variable.oneOf(Column.BORN, Stream.of(Birthplace.values()));

  static final List<Variable> PERSON =
      join(
          ADDRESS,
          List.of(SEX),
          AGE,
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
          BEFORE_DESO,
          Variable.oneOf(Column.BORDER, "within_municipality", "between_municipalities"));

  static final List<Variable> UNION = List.of(civilStatus(Column.BEFORE_CIVIL_STATUS));

  static final List<Variable> COUPLE =
      join(
          UNION,
          List.of(
              Variable.oneOf(Column.COUPLE_TYPE, Stream.of(CoupleType.values())).neverMissing()));

  /** What follows from a person's own record, without relatives, a household or yearly facts. */
  private static final Set<Column> OWN_RECORD =
      Set.of(
          Column.MUNICIPALITY,
          Column.SEX,
          Column.AGE,
          Column.BIRTH_YEAR,
          Column.CIVIL_STATUS,
          Column.BIRTH_COUNTRY,
          Column.BORN,
          Column.CITIZENSHIP,
          Column.YEARS_SINCE_IMMIGRATION,
          Column.GROUNDS,
          Column.ADDRESS_TYPE,
          Column.AGE_AT_YEAR_END,
          Column.DELAY,
          Column.TYPE,
          Column.COUNTRY,
          Column.BORDER,
          Column.BEFORE_MUNICIPALITY,
          Column.BEFORE_CIVIL_STATUS,
          Column.BEFORE_CITIZENSHIP,
          Column.COUPLE_TYPE);

  /** Names that a table's header may have beside its variables'. */
  private static final Set<String> RESERVED =
      Set.of("year", "month", "week", "day", "period", "count", CONTENTS, "tid", "contentscode");

  private Variables() {}

  /** Those of the variables that exist on any day, and for events the parts of their period. */
  static List<Variable> daily(List<Variable> annual, @Nullable Days period) {
    List<Variable> own =
        annual.stream()
            .filter(each -> each.column().area() != null || OWN_RECORD.contains(each.column()))
            .toList();
    if (period == null) {
      return own;
    }
    List<String> months = period.labels(PeriodLength.MONTH);
    return join(
        own,
        List.of(
            Variable.ofTime(Column.DAY, Kind.TEXT, period.labels(PeriodLength.DAY)),
            Variable.ofTime(Column.WEEK, Kind.TEXT, period.labels(PeriodLength.WEEK)),
            Variable.ofTime(Column.MONTH, Kind.MONTH, months),
            Variable.ofTime(
                Column.YEAR,
                Kind.TEXT,
                months.stream().map(month -> month.substring(0, 4)).distinct().toList())));
  }

  /** The variables with each of the divisions wherever they have a DeSO. */
  static List<Variable> withDivisions(List<Variable> variables, List<String> divisions) {
    List<Variable> all = new ArrayList<>();
    for (Variable variable : variables) {
      all.add(variable);
      if (variable.equals(DESO) || variable.equals(BEFORE_DESO)) {
        boolean before = variable.equals(BEFORE_DESO);
        divisions.stream()
            .filter(division -> !division.equals(AreaKeyEntry.DESO))
            .map(
                division ->
                    Variable.of(Column.ofAreas(division, before), Kind.TEXT)
                        .as((before ? "before_" : "") + nameOf(division), Kind.TEXT)
                        .neverMissing())
            .forEach(all::add);
      }
    }
    return List.copyOf(all);
  }

  /** A division's variable. A name that may mean something else in some table gets a prefix. */
  public static String nameOf(String division) {
    boolean taken =
        RESERVED.contains(division)
            || division.matches("(own|before)_.*|.*_name")
            || Catalogue.ALL.stream()
                .filter(table -> table.variables().contains(DESO))
                .anyMatch(table -> table.variableNames().contains(division));
    return taken && !division.equals(AreaKeyEntry.DESO) ? "own_" + division : division;
  }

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
    Variable single = Variable.of(column, Kind.AGE).openAt(OLDEST_LISTED);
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
    return Variable.of(Column.MUNICIPALITY, kind).as(name, kind).neverMissing();
  }

  private static Variable civilStatus(Column column) {
    return Variable.oneOf(column, Stream.of(CivilStatus.values()));
  }
}
