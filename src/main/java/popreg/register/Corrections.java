package popreg.register;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * What is left of a person's known notifications after corrections and annulments.
 *
 * @param inForce the notifications in force, in no particular order
 * @param inCircle the notifications whose {@code corrects} links lead back to themselves
 */
record Corrections(List<Notification> inForce, List<Notification> inCircle) {

  private static final Comparator<Notification> PRECEDENCE =
      Comparator.comparing(Notification::notified).thenComparing(Notification::id);

  static Corrections resolve(List<Notification> known) {
    Map<String, String> corrects = new HashMap<>();
    for (Notification notification : known) {
      if (notification.corrects() != null) {
        corrects.put(notification.id(), notification.corrects());
      }
    }
    if (corrects.isEmpty()) {
      return new Corrections(known, List.of());
    }
    Originals originals = new Originals(corrects);
    Set<String> out = new HashSet<>(corrects.values());
    Map<String, Notification> winners = new HashMap<>();
    for (Notification notification : known) {
      String original = originals.of(notification.id());
      if (!out.contains(notification.id())) {
        winners.merge(original, notification, BinaryOperator.maxBy(PRECEDENCE));
      }
    }
    return new Corrections(
        winners.values().stream().filter(n -> n.type() != NotificationType.ANNULMENT).toList(),
        known.stream().filter(n -> originals.inCircle.contains(n.id())).toList());
  }

  /** Follows {@code corrects} links, each of them once. A circle counts as one original. */
  private static final class Originals {
    private final Map<String, String> corrects;
    private final Map<String, String> found = new HashMap<>();
    private final Set<String> inCircle = new HashSet<>();

    Originals(Map<String, String> corrects) {
      this.corrects = corrects;
    }

    String of(String id) {
      Set<String> path = new LinkedHashSet<>();
      String at = id;
      while (corrects.containsKey(at) && !found.containsKey(at)) {
        if (!path.add(at)) {
          List<String> walked = List.copyOf(path);
          inCircle.addAll(walked.subList(walked.indexOf(at), walked.size()));
          break;
        }
        at = corrects.get(at);
      }
      String original = found.getOrDefault(at, at);
      path.forEach(step -> found.put(step, original));
      return original;
    }
  }
}
