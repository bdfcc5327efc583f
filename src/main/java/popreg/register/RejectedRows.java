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
    RejectionReason.of(rejection)
        .ifPresent(
            misfit ->
                byLine
                    .computeIfAbsent(
                        new Line(rejection.origin().file(), rejection.origin().line()),
                        unused -> new HashMap<>())
                    .put(key, misfit));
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
