package popreg.warehouse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import popreg.register.Concealment;
import popreg.register.History;

/**
 * Finds the protected identities that the look-up of a person could lead to: their own, and those
 * of their relatives. Every link that a notification has ever named counts, in force or not.
 */
public final class ProtectedIdentities {
  /**
   * A link joins a parent and a child, or two partners. Two of them reach all who usually share a
   * home: siblings, a child's other parent, stepchildren, grandparents and in-laws.
   */
  private static final int LINKS_TO_A_RELATIVE = 2;

  /**
   * The little that is kept in memory of all the histories.
   *
   * @param earlier the numbers that each number has replaced
   * @param later the numbers that have replaced each number
   */
  private record Index(
      Set<String> everProtected,
      Map<String, List<String>> earlier,
      Map<String, List<String>> later) {}

  private final Generation generation;
  private final String rows;
  private final Index index;

  ProtectedIdentities(Generation generation) {
    this.generation = generation;
    rows = "(" + generation.rows(Part.HISTORIES) + ")";
    index = generation.cached(Part.HISTORIES, Index.class, this::readIndex);
  }

  /** One query for both would read every key, since DuckDB skips no row group on an OR. */
  private Index readIndex() {
    Index read = new Index(new HashSet<>(), new HashMap<>(), new HashMap<>());
    DuckDb database = generation.database();
    database.query(
        "SELECT key FROM " + rows + " WHERE protected",
        row -> read.everProtected.add(row.getString(1)));
    database.query(
        "SELECT DISTINCT key, previous FROM " + rows + " WHERE previous IS NOT NULL",
        row -> {
          String number = row.getString(1);
          String previous = row.getString(2);
          read.earlier.computeIfAbsent(number, unused -> new ArrayList<>()).add(previous);
          read.later.computeIfAbsent(previous, unused -> new ArrayList<>()).add(number);
        });
    return read;
  }

  /** What the look-up of this person must leave out. */
  public Concealment concealment(String person) {
    // Children are found only by reading every row, which most registers can do without.
    if (index.everProtected.isEmpty()) {
      return Concealment.NONE;
    }
    Set<String> family = allNumbers(List.of(person));
    if (protectedAmong(family).contains(person)) {
      return Concealment.OWN;
    }
    Set<String> relatives = protectedAmong(withRelatives(family));
    return Concealment.ofRelatives(
        relatives,
        relatives.stream().flatMap(number -> generation.histories().of(number).stream()).toList());
  }

  /** Every number of everyone who is protected now. */
  Set<String> all() {
    return allNumbers(protectedAmong(index.everProtected));
  }

  /** Those of these persons whose look-up would leave something out. */
  public Set<String> concealedAmong(Set<String> persons) {
    if (index.everProtected.isEmpty() || persons.isEmpty()) {
      return Set.of();
    }
    Set<String> concealed = protectedAmong(withRelatives(allNumbers(persons)));
    return concealed.isEmpty()
        ? Set.of()
        : withRelatives(allNumbers(concealed)).stream()
            .filter(persons::contains)
            .collect(Collectors.toSet());
  }

  private Set<String> withRelatives(Set<String> numbers) {
    Set<String> family = new HashSet<>(numbers);
    for (int link = 0; link < LINKS_TO_A_RELATIVE; link++) {
      family.addAll(allNumbers(linkedTo(family)));
    }
    return family;
  }

  /** A protection also covers its holder's earlier numbers, which are all that others may name. */
  private Set<String> protectedAmong(Set<String> numbers) {
    Set<String> found = new HashSet<>();
    generation
        .histories()
        .forEachPersonOf(
            numbers.stream().filter(index.everProtected::contains).toList(),
            journal -> {
              History history = journal.history();
              if (!history.entries().isEmpty() && Concealment.isProtected(history)) {
                found.add(history.entries().get(0).notification().person());
              }
            });
    return reachable(found, index.earlier);
  }

  private Set<String> allNumbers(Collection<String> numbers) {
    Set<String> all = reachable(numbers, index.earlier);
    all.addAll(reachable(numbers, index.later));
    return all;
  }

  /** These numbers and all that they lead to. The steps may run in a circle. */
  private static Set<String> reachable(Collection<String> from, Map<String, List<String>> steps) {
    Set<String> found = new HashSet<>(from);
    Deque<String> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      steps.getOrDefault(open.pop(), List.of()).stream().filter(found::add).forEach(open::add);
    }
    return found;
  }

  /** The parents and partners whom these persons name, and all who name one of them so. */
  private List<String> linkedTo(Set<String> persons) {
    List<String> numbers = List.copyOf(persons);
    // DuckDB searches a list of values faster here than it joins a table of them.
    String given =
        IntStream.rangeClosed(1, numbers.size())
            .mapToObj(position -> "$" + position)
            .collect(Collectors.joining(", ", "(", ")"));
    String sql =
        """
        SELECT DISTINCT linked FROM (
          SELECT unnest([mother, father, partner]) AS linked FROM %1$s WHERE key IN %2$s
          UNION ALL
          SELECT key FROM %1$s WHERE mother IN %2$s OR father IN %2$s OR partner IN %2$s)
        WHERE linked IS NOT NULL
        """
            .formatted(rows, given);
    return generation.database().list(sql, numbers, row -> row.getString(1));
  }
}
