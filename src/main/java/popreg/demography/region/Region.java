package popreg.demography.region;

import popreg.register.Coded;

/**
 * The country, a county or a municipality.
 *
 * @param code unique among all three levels
 */
public record Region(Level level, String code) implements Comparable<Region> {
  public static final Region COUNTRY = new Region(Level.COUNTRY, "00");

  /** The levels of region, from the widest. */
  public enum Level implements Coded {
    COUNTRY,
    COUNTY,
    MUNICIPALITY
  }

  @Override
  public int compareTo(Region other) {
    return code.compareTo(other.code);
  }
}
