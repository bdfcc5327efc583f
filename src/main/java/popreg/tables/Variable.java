package popreg.tables;

import java.util.List;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.region.WorldRegion;
import popreg.register.Coded;

/**
 * Something that a table can be split or selected by.
 *
 * @param codes all that it can take, in order, where that is known beforehand
 * @param missing the code of those who have no value
 * @param optional whether a record can lack a value at all
 * @param usual the code that a query without the variable stands for, if it is {@link
 *     Aggregation#DEFAULTED}; empty if the table's source decides
 * @param top where a list of all its numbers ends in an open group; 0 if it has no such list
 */
public record Variable(
    String name,
    Column column,
    Kind kind,
    List<String> codes,
    String missing,
    boolean optional,
    Aggregation aggregation,
    String usual,
    int top) {

  /** How a column's value becomes a category. */
  public enum Kind {
    TEXT,
    MONTH,
    COUNTRY,
    WORLD_REGION,
    FLAG,
    NUMBER,
    AGE,
    AGE_GROUP,
    DELAY_GROUP,
    MUNICIPALITY,
    COUNTY,
    /** Eurostat's three levels of region. */
    NUTS1,
    NUTS2,
    NUTS3,
    /**
     * The country, the counties and the municipalities in one list, each summed from its
     * municipalities.
     */
    REGION,
    /** The same list, for figures that are worked out for each region by itself. */
    OWN_REGION,
    /** The overcoverage variables side by side, which overlap. */
    MARKS,
    /** Every record is in the variable's one category. */
    CONSTANT;

    public boolean isNumeric() {
      return this == NUMBER || this == AGE || this == AGE_GROUP || this == DELAY_GROUP;
    }

    public boolean isAge() {
      return this == AGE || this == AGE_GROUP;
    }

    public boolean isRegion() {
      return this == REGION || this == OWN_REGION;
    }

    public boolean isPlace() {
      return this == MUNICIPALITY || this == COUNTY || isRegion() || nutsLevel() > 0;
    }

    /** From 1 to 3, or 0 if it is no NUTS level. */
    public int nutsLevel() {
      return List.of(NUTS1, NUTS2, NUTS3).indexOf(this) + 1;
    }
  }

  /** What becomes of the variable in a query that does not name it. */
  public enum Aggregation {
    /** Its categories are added up. Only such a variable has a total. */
    SUMMED,
    /** Its usual category is taken. */
    DEFAULTED,
    /** The table is split by it all the same. */
    REQUIRED
  }

  static Variable of(Column column, Kind kind) {
    return of(column, kind, kind == Kind.FLAG ? List.of("yes", "no") : List.of());
  }

  private static Variable of(Column column, Kind kind, List<String> codes) {
    return new Variable(
        column.code(), column, kind, codes, "missing", true, Aggregation.SUMMED, "", 0);
  }

  /** Days, weeks, months or years, all of which are shown. */
  static Variable ofTime(Column column, Kind kind, List<String> codes) {
    return of(column, kind, codes).neverMissing();
  }

  static Variable worldRegion(String name, Column country) {
    return oneOf(country, Stream.of(WorldRegion.values())).as(name, Kind.WORLD_REGION);
  }

  static Variable oneOf(Column column, String... codes) {
    return of(column, Kind.TEXT, List.of(codes));
  }

  static Variable oneOf(Column column, Stream<? extends Coded> choices) {
    return of(column, Kind.TEXT, choices.map(Coded::code).toList());
  }

  /** A variable that puts all records in one category with this code. */
  static Variable constant(String name, String code) {
    return oneOf(Column.PERIOD, code).as(name, Kind.CONSTANT).required();
  }

  Variable as(String otherName, Kind otherKind) {
    return new Variable(
        otherName, column, otherKind, codes, missing, optional, aggregation, usual, top);
  }

  Variable missingAs(String code) {
    return new Variable(name, column, kind, codes, code, optional, aggregation, usual, top);
  }

  Variable neverMissing() {
    return new Variable(name, column, kind, codes, missing, false, aggregation, usual, top);
  }

  Variable openAt(int number) {
    return new Variable(name, column, kind, codes, missing, optional, aggregation, usual, number);
  }

  Variable defaultingTo(String code) {
    return new Variable(
        name, column, kind, codes, missing, false, Aggregation.DEFAULTED, code, top);
  }

  Variable required() {
    return new Variable(name, column, kind, codes, missing, false, Aggregation.REQUIRED, "", top);
  }
}
