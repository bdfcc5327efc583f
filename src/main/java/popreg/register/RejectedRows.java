package popreg.register;

import java.util.HashMap;
import java.util.Map;

/**
 * The journal's rows that the register has rejected, and that a second reading of it must leave out
 * too.
 */
public final class RejectedRows {
  private record Line(String file, long line) {}

  private final Map<Line, Map<String, RejectionReason>> byLine = new HashMap<>();

  /** Takes a rejection with the key that it is stored under. */
  public void add(String key, Rejection rejection) {
    if (rejection.code().isInJournal()) {
      Line line = new Line(rejection.origin().file(), rejection.origin().line());
      byLine.computeIfAbsent(line, unused -> new HashMap<>()).put(key, rejection.code());
    }
  }

  public boolean contains(Notification notification, Origin origin) {
    return byLine.getOrDefault(new Line(origin.file(), origin.line()), Map.of()).entrySet().stream()
        .anyMatch(
            rejected ->
                rejected
                    .getValue()
                    .rejection(origin, notification)
                    .key()
                    .equals(rejected.getKey()));
  }
}
