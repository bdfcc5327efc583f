package popreg.intake;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import popreg.register.History;
import popreg.register.Origin;

/**
 * Notices, in little memory, a person with more rows in a delivery than a history may hold. That is
 * nearly always a wrong column or a placeholder, and would take the topology minutes to find out.
 */
public final class PersonLimit {
  /** A person is watched by name once this many rows have fallen in their slot. */
  private static final int UNWATCHED_ROWS = 16;

  private static final int MAX_WATCHED_ROWS = 500_000;

  private final byte[] slots = new byte[1 << 22];
  private final Map<String, Set<Integer>> watched = new HashMap<>();
  private int watchedRows;

  /** Counts a row by a hash of its content, so that repeats count once. */
  public void add(String person, int content, Origin origin, Path given) {
    int slot = Math.floorMod(person.hashCode() * 0x9E3779B9, slots.length - 1);
    if (slots[slot] < UNWATCHED_ROWS) {
      slots[slot]++;
      return;
    }
    Set<Integer> rows = watched.computeIfAbsent(person, unused -> new HashSet<>());
    watchedRows += rows.add(content) ? 1 : 0;
    if (rows.size() + UNWATCHED_ROWS > History.MAX_NOTIFICATIONS) {
      throw new DeliveryRefusedException(
          origin.file()
              + ", line "
              + origin.line()
              + ": the person on this line has more than "
              + History.MAX_NOTIFICATIONS
              + " rows, which is the limit. Check that person is the right column, and holds no placeholder.",
          given);
    }
    if (watchedRows > MAX_WATCHED_ROWS) {
      // The register keeps the limit for anyone who is lost from sight here.
      watched
          .values()
          .removeIf(few -> few.size() < History.MAX_NOTIFICATIONS / 10 || watched.size() > 100);
      watchedRows = watched.values().stream().mapToInt(Set::size).sum();
    }
  }
}
