package popreg.publish.table;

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
 */
public record Variable(String name, Column column, Kind kind, List<String> codes, String missing) {
  private static final String MISSING = "missing";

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
    /** The country, the counties and the municipalities in one list. */
    REGION,
    /** The overcoverage variables side by side, which overlap. */
    MARKS;

    boolean isNumeric() {
      return this == NUMBER || this == AGE || this == AGE_GROUP || this == DELAY_GROUP;
    }

    boolean isPlace() {
      return this == MUNICIPALITY || this == COUNTY || this == REGION;
    }
  }

  static Variable of(Column column, Kind kind) {
    return new Variable(
        column.code(), column, kind, kind == Kind.FLAG ? List.of("yes", "no") : List.of(), MISSING);
  }

  static Variable worldRegion(String name, Column country) {
    return oneOf(country, Stream.of(WorldRegion.values())).as(name, Kind.WORLD_REGION);
  }

  static Variable oneOf(Column column, String... codes) {
    return new Variable(column.code(), column, Kind.TEXT, List.of(codes), MISSING);
  }

  static Variable oneOf(Column column, Stream<? extends Coded> choices) {
    return oneOf(column, choices.map(Coded::code).toArray(String[]::new));
  }

  Variable as(String otherName, Kind otherKind) {
    return new Variable(otherName, column, otherKind, codes, missing);
  }

  Variable missingAs(String code) {
    return new Variable(name, column, kind, codes, code);
  }
}
