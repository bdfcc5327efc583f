package popreg.publish.table;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.projection.Alternative;
import popreg.register.RefusedException;

/**
 * A cross-table as it is asked for.
 *
 * @param byYear whether each year of a range gets its own cells
 * @param where the values to keep, as they were typed
 * @param ageGroups the lowest age of each group; empty for the usual five years
 */
public record Query(
    Table table,
    List<Variable> by,
    boolean byYear,
    Map<Variable, List<String>> where,
    List<Integer> ageGroups,
    boolean totals) {
  private static final int OLDEST_GROUP = 100;

  /** Reads the words of a call, and refuses those that the table does not know. */
  public static Query parse(
      Table table, List<String> by, List<String> where, List<Integer> ageGroups, boolean totals) {
    boolean byYear = by.stream().map(Spelling::normal).anyMatch("year"::equals);
    Set<Variable> split =
        new LinkedHashSet<>(table.equals(Table.QUARTERLY) ? List.of(Variables.DAY) : List.of());
    by.stream()
        .filter(name -> !Spelling.normal(name).equals("year"))
        .map(table::variable)
        .forEach(split::add);
    Map<Variable, List<String>> selected = new LinkedHashMap<>();
    for (String condition : where) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new RefusedException(
            "--where takes VARIABLE=VALUE, such as sex=F, age=20-64 or county=01,03.");
      }
      Variable variable = table.variable(sides[0]);
      if (selected.put(variable, Stream.of(sides[1].split(",", -1)).map(String::strip).toList())
          != null) {
        throw new RefusedException(
            "--where has "
                + variable.name()
                + " twice, which could mean both or either. Give it once, as a range such as 30-39 or a list such as F,M.");
      }
    }
    if (!ageGroups.isEmpty()) {
      if (split.stream()
          .noneMatch(
              variable ->
                  variable.kind() == Variable.Kind.AGE
                      || variable.kind() == Variable.Kind.AGE_GROUP)) {
        throw new RefusedException("--age-groups needs an age in --by.");
      }
      checkRising(ageGroups);
    }
    if (table.equals(Table.PROJECTION)) {
      chooseAlternatives(split, selected);
    }
    table.contents().ifPresent(split::add);
    return new Query(
        table,
        List.copyOf(split),
        byYear,
        selected,
        ageGroups.size() == 1 ? every(ageGroups.get(0)) : ageGroups,
        totals);
  }

  /** A factor that is not named is at its main level, and one with several levels is split by. */
  private static void chooseAlternatives(
      Set<Variable> split, Map<Variable, List<String>> selected) {
    for (Variable factor : Variables.FACTORS) {
      if (!split.contains(factor)
          && selected
                  .computeIfAbsent(factor, unused -> List.of(Alternative.Level.MAIN.code()))
                  .size()
              > 1) {
        split.add(factor);
      }
    }
  }

  private static void checkRising(List<Integer> ages) {
    for (int i = 0; i < ages.size(); i++) {
      if (ages.get(i) <= (i > 0 ? ages.get(i - 1) : ages.size() == 1 ? 0 : -1)) {
        throw new RefusedException(
            "--age-groups takes a width, such as 10, or each group's lowest age in rising order, such as 0,18,65.");
      }
    }
  }

  /** Groups of this width, up to an open one at 100 or just below. */
  static List<Integer> every(int years) {
    return IntStream.iterate(
            0, age -> age <= Math.max(years, OLDEST_GROUP) && age >= 0, age -> age + years)
        .boxed()
        .toList();
  }
}
