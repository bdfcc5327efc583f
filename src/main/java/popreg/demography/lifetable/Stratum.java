package popreg.demography.lifetable;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.region.Region;
import popreg.language.Notes;

/**
 * The people whom a pair of life tables is about.
 *
 * @param education {@link #EVERYONE} for a table from birth; else a level, or {@link #ALL_LEVELS}
 * @param born {@code native_born}, {@code foreign_born}, or empty for both
 * @param household {@code single}, {@code cohabiting}, {@code other}, or empty for all
 */
public record Stratum(Region region, String education, String born, String household) {
  public static final String ALL_LEVELS = "all_levels";
  public static final String UNKNOWN_EDUCATION = "unknown_education";
  static final String NATIVE_BORN = "native_born";
  private static final String EVERYONE = LifeTable.Scope.EVERYONE;

  static Stratum everyoneIn(Region region) {
    return new Stratum(region, EVERYONE, "", "");
  }

  boolean isByEducation() {
    return !education.equals(EVERYONE);
  }

  /** The age at which its tables begin. */
  public int startAge() {
    return isByEducation() ? LifeTables.EDUCATION_START_AGE : 0;
  }

  /** The group's published code, for example "compulsory+native_born+single". */
  public String group() {
    return Stream.of(education, born, household)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("+"));
  }

  /** The next wider stratum in the same region. This stratum must be one by education. */
  Stratum wider() {
    if (!household.isEmpty()) {
      return new Stratum(region, education, born, "");
    }
    return born.isEmpty() || education.equals(ALL_LEVELS)
        ? everyoneIn(region)
        : new Stratum(region, ALL_LEVELS, born, "");
  }

  /** The stratum's name in a note. */
  String name() {
    String place =
        region.equals(Region.COUNTRY)
            ? Notes.phrase("country")
            : Notes.phrase("region", region.code());
    return isByEducation() ? Notes.phrase("group", group(), place) : place;
  }
}
