package popreg.intake.published;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.projection.Birthplace;
import popreg.demography.projection.Cohorts;
import popreg.intake.tabular.NamedCells;
import popreg.intake.values.AgeParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Notification;
import popreg.register.NumberRanges;
import popreg.register.RefusedException;

/**
 * Which year, place of birth, sex and age each row of a projection's file is for, and which are
 * missing or doubled.
 */
final class CohortIndex {
  static final List<String> COLUMNS = List.of("year", "sex", "age", "born");

  /** Far above any country's, in persons. */
  static final double MAX_PERSONS = 1e10;

  /** The highest age that a table of people may have. */
  static final int OLDEST = 130;

  private static final int MAX_ROWS = 2_000_000;
  static final String GROUPS_REFUSED =
      "five-year and other age groups cannot be projected; give single years of age";
  private static final Set<String> NATIVE = Set.of("native_born", "native", "home", "sweden", "se");
  private static final Set<String> FOREIGN = Set.of("foreign_born", "foreign", "abroad");

  /** A year, group and age. If the file has no places of birth, everyone counts as native-born. */
  record Key(int year, Cohorts.Group group, int age) {}

  private final Path path;
  private final int oldestAllowed;

  /** The line of each row, by its key and by the part of the people that the row is for. */
  private final Map<Map.Entry<Key, String>, Long> lines = new HashMap<>();

  private final NavigableMap<Integer, Map<Cohorts.Group, BitSet>> ages = new TreeMap<>();
  private final Map<Integer, Integer> openAges = new HashMap<>();
  private @Nullable Boolean byBirthplace;

  CohortIndex(Path path, int oldestAllowed) {
    this.path = path;
    this.oldestAllowed = oldestAllowed;
  }

  /**
   * Reads a row's key, which must be new for this part of the people, and then gives it to the
   * action.
   */
  void add(NamedCells row, String part, Consumer<Key> action) {
    Key key = new Key(year(row), new Cohorts.Group(born(row), row.sex()), age(row));
    if (row.text("age", "").endsWith("+")) {
      openAges.merge(key.year(), key.age(), Math::min);
    }
    try {
      Long earlier = lines.putIfAbsent(Map.entry(key, part), row.row().line());
      if (earlier != null) {
        throw new BadValueException(
            "it comes twice, first on line "
                + earlier
                + "; remove one, or sum the two if they count different people");
      }
      action.accept(key);
    } catch (BadValueException e) {
      throw new BadValueException(
          describe(key.year(), key.group()) + ", age " + key.age() + ": " + e.reason());
    }
    if (lines.size() > MAX_ROWS) {
      throw new BadValueException(
          "the file has more than " + MAX_ROWS + " rows; remove the years that are not needed");
    }
    ages.computeIfAbsent(key.year(), unused -> new HashMap<>())
        .computeIfAbsent(key.group(), unused -> new BitSet())
        .set(key.age());
  }

  static int year(NamedCells row) {
    String year = row.text("year", "");
    if (!year.matches("\\d{4}") || Integer.parseInt(year) < Notification.FIRST_YEAR) {
      throw BadValueException.of(
          "year", year, "a year from " + Notification.FIRST_YEAR + " to 9999");
    }
    return Integer.parseInt(year);
  }

  int age(NamedCells row) {
    String text = row.text("age", "");
    AgeSpan ages =
        AgeParser.parse(text)
            .filter(span -> span.first() <= oldestAllowed)
            .orElseThrow(
                () ->
                    BadValueException.of(
                        "age",
                        text,
                        "a whole number from 0 to "
                            + oldestAllowed
                            + "; the top age also holds everyone older"));
    if (!ages.isSingle() && !ages.isOpen()) {
      throw BadValueException.of("age", text, "a single age: " + GROUPS_REFUSED);
    }
    return ages.first();
  }

  private Birthplace born(NamedCells row) {
    String text = row.text("born", "all").toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    boolean given = !Synonyms.isTotal(text.replace('_', ' '));
    if (given && !NATIVE.contains(text) && !FOREIGN.contains(text)) {
      throw BadValueException.of("born", text, "native_born or foreign_born");
    }
    if (byBirthplace != null && byBirthplace != given) {
      throw new BadValueException(
          "born is given in some rows and not in others; give it in all or in none");
    }
    byBirthplace = given;
    return FOREIGN.contains(text) ? Birthplace.FOREIGN_BORN : Birthplace.NATIVE_BORN;
  }

  private String describe(int year, Cohorts.Group group) {
    return "year "
        + year
        + (byBirthplace() ? ", " + group.born().code() : "")
        + ", sex "
        + group.sex();
  }

  boolean byBirthplace() {
    return requireNonNullElse(byBirthplace, false);
  }

  /** The years that have rows. Refuses the file if there are none. */
  NavigableSet<Integer> years() {
    if (ages.isEmpty()) {
      throw refusal("it has a header but no rows. Add one for each sex and age.");
    }
    return ages.navigableKeySet();
  }

  /** The oldest age in a year that has rows. */
  int oldest(int year) {
    BitSet all = new BitSet();
    requireNonNull(ages.get(year)).values().forEach(all::or);
    if (all.cardinality() > 2 && all.stream().allMatch(age -> age % 5 == 0 || age == 1)) {
      throw refusal("its ages go in steps of five: " + GROUPS_REFUSED + ".");
    }
    int oldest = all.length() - 1;
    if (openAges.getOrDefault(year, oldest) < oldest) {
      throw refusal(
          "year "
              + year
              + " has the open age "
              + openAges.get(year)
              + "+ and also age "
              + oldest
              + ". Remove one or the other.");
    }
    return oldest;
  }

  /** Whether the year's oldest age is written with a plus. */
  boolean isOpen(int year) {
    return openAges.containsKey(year);
  }

  /**
   * Names the first sex and place of birth that lack any of the ages from 0 through this one, and
   * those ages.
   */
  Optional<String> missing(int year, int lastAge) {
    for (Cohorts.Group group : Cohorts.Group.ALL) {
      BitSet present = ages.getOrDefault(year, Map.of()).get(group);
      if (byBirthplace() || group.born() == Birthplace.NATIVE_BORN) {
        List<Integer> lacking =
            IntStream.rangeClosed(0, lastAge)
                .filter(age -> present == null || !present.get(age))
                .boxed()
                .toList();
        if (!lacking.isEmpty()) {
          return Optional.of(
              describe(year, group)
                  + (present == null
                      ? " is missing"
                      : " is missing "
                          + (lacking.size() == 1 ? "age " : "ages ")
                          + NumberRanges.of(lacking)));
        }
      }
    }
    return Optional.empty();
  }

  RefusedException refusal(String why) {
    return new RefusedException(path + ": " + why);
  }
}
