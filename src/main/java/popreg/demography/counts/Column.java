package popreg.demography.counts;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.supplement.AreaKeyEntry;

/**
 * A column by which records are counted.
 *
 * @param code its name in SQL and in the Parquet files
 * @param area null unless it holds a place below the municipality
 */
public record Column(String code, @Nullable AreaOf area) {
  private static final List<Column> DECLARED = new ArrayList<>();

  public static final Column DESO = declare(ofAreas(AreaKeyEntry.DESO, false));
  public static final Column PUBLIC_DESO = declare(DESO.forPublic());

  public static final Column MUNICIPALITY = declare(named("municipality"));

  /** True for a resident whose address has a property, and missing for the others. */
  public static final Column HAS_PROPERTY = declare(named("has_property"));

  public static final Column SEX = declare(named("sex"));
  public static final Column AGE = declare(named("age"));
  public static final Column BIRTH_YEAR = declare(named("birth_year"));
  public static final Column CIVIL_STATUS = declare(named("civil_status"));
  public static final Column BIRTH_COUNTRY = declare(named("birth_country"));
  public static final Column BORN = declare(named("born"));
  public static final Column CITIZENSHIP = declare(named("citizenship"));
  public static final Column BACKGROUND = declare(named("background"));
  public static final Column BACKGROUND_DETAIL = declare(named("background_detail"));
  public static final Column YEARS_SINCE_IMMIGRATION = declare(named("years_since_immigration"));
  public static final Column GROUNDS = declare(named("grounds"));
  public static final Column ADDRESS_TYPE = declare(named("address_type"));
  public static final Column EDUCATION = declare(named("education"));

  /** The year's education, or the year before's while the year has no facts. */
  public static final Column LATEST_EDUCATION = declare(named("latest_education"));

  public static final Column EMPLOYED = declare(named("employed"));
  public static final Column STUDYING = declare(named("studying"));
  public static final Column JOB_SEEKER = declare(named("job_seeker"));
  public static final Column COMMUTER = declare(named("commuter"));
  public static final Column TENURE = declare(named("tenure"));
  public static final Column FAMILY_ROLE = declare(named("family_role"));
  public static final Column FAMILY_TYPE = declare(named("family_type"));
  public static final Column FAMILY_SIZE = declare(named("family_size"));
  public static final Column HOUSEHOLD_TYPE = declare(named("household_type"));
  public static final Column HOUSEHOLD_SIZE = declare(named("household_size"));
  public static final Column TYPE = declare(named("type"));
  public static final Column SIZE = declare(named("size"));
  public static final Column CHILDREN = declare(named("children"));
  public static final Column IMPUTED = declare(named("imputed"));
  public static final Column MONTH = declare(named("month"));
  public static final Column DAY = declare(named("day"));

  /** Of an event: its ISO week, such as 2024-W05, and its year. */
  public static final Column WEEK = declare(named("week"));

  public static final Column YEAR = declare(named("year"));
  public static final Column AGE_AT_YEAR_END = declare(named("age_at_year_end"));

  /** The age in days of someone who is under one year old at the event. */
  public static final Column DAYS_LIVED = declare(named("days_lived"));

  public static final Column DELAY = declare(named("delay"));
  public static final Column COUNTRY = declare(named("country"));
  public static final Column BORDER = declare(named("border"));
  public static final Column BEFORE_MUNICIPALITY = declare(named("before_municipality"));
  public static final Column BEFORE_CIVIL_STATUS = declare(named("before_civil_status"));
  public static final Column BEFORE_CITIZENSHIP = declare(named("before_citizenship"));
  public static final Column COUPLE_TYPE = declare(named("couple_type"));
  public static final Column BIRTH_ORDER = declare(named("birth_order"));
  public static final Column MOTHER_AGE = declare(named("mother_age"));
  public static final Column MOTHER_AGE_AT_YEAR_END = declare(named("mother_age_at_year_end"));
  public static final Column MOTHER_CIVIL_STATUS = declare(named("mother_civil_status"));
  public static final Column MOTHER_BIRTH_COUNTRY = declare(named("mother_birth_country"));
  public static final Column FATHER_AGE = declare(named("father_age"));
  public static final Column FATHER_CIVIL_STATUS = declare(named("father_civil_status"));
  public static final Column FATHER_BIRTH_COUNTRY = declare(named("father_birth_country"));

  /** What the overcoverage model counts a resident as, with spaces between. */
  public static final Column MARKS = declare(named("marks"));

  /** The numbers of its rules that fire, with spaces between. */
  public static final Column RULES = declare(named("rules"));

  /** Of a release: its month, what it counts, and why a figure was revised. */
  public static final Column RELEASE = declare(named("release"));

  public static final Column MEASURE = declare(named("measure"));
  public static final Column CAUSE = declare(named("cause"));

  /** Whether a month's figure is from the month's own release. */
  public static final Column FIRST_PUBLISHED = declare(named("first_published"));

  /** The year, or the five years, that a table is of. */
  public static final Column PERIOD = declare(named("period"));

  /** Of figures that cannot be summed: the region and the group that they are for. */
  public static final Column REGION = declare(named("region"));

  public static final Column GROUP = declare(named("group"));

  /** Of a projection: the level of each factor, and which of its figures is counted. */
  public static final Column MORTALITY = declare(named("mortality"));

  public static final Column FERTILITY = declare(named("fertility"));
  public static final Column MIGRATION = declare(named("migration"));
  public static final Column COMPONENT = declare(named("component"));

  /**
   * Which area of an address a column holds.
   *
   * @param before whether the address is the one that a move left
   * @param hidesProtected whether it is {@code unknown} where it would place someone with a
   *     protected identity
   */
  public record AreaOf(String division, boolean before, boolean hidesProtected) {
    private Column column() {
      String own = division.equals(AreaKeyEntry.DESO) ? division : "area_" + division;
      return new Column((hidesProtected ? "public_" : "") + (before ? "before_" : "") + own, this);
    }
  }

  private static Column named(String code) {
    return new Column(code, null);
  }

  private static Column declare(Column column) {
    DECLARED.add(column);
    return column;
  }

  /** The constants of this class. */
  public static List<Column> declared() {
    return List.copyOf(DECLARED);
  }

  /** The areas of one division, such as school districts. */
  public static Column ofAreas(String division, boolean before) {
    return new AreaOf(division, before, false).column();
  }

  /** The column that protected figures read in the place of this one. */
  public Column forPublic() {
    return area == null ? this : new AreaOf(area.division(), area.before(), true).column();
  }

  /**
   * Written out, since a table compares columns for each of its rows, and a record's own way starts
   * slowly.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && code.equals(column.code);
  }

  @Override
  public int hashCode() {
    return code.hashCode();
  }
}
