package popreg.register.figures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import popreg.register.Finding;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.ReleaseCalendar;
import popreg.register.Timeline;

/**
 * Everything that one more notification changes. Lateness, corrections and any order of arrival are
 * all this one mechanism: the timeline with the notification, less the timeline without it.
 *
 * @param learned the change in what each stage learns of the person
 * @param running the change in the running counts
 * @param raised findings that are new
 * @param withdrawn findings that no longer hold
 */
public record Difference(
    List<Learned> learned, List<Effect> running, List<Finding> raised, List<Finding> withdrawn) {

  /** Up to this length, differences are cheaper one by one. Real histories are seldom longer. */
  private static final int SHORT = 32;

  /** Effects to add to a stage. A stage may have several of these. */
  public record Learned(Stage stage, List<Effect> effects) {}

  /** Gives differences that add up to all that has joined a history at its end. */
  public static void ofArrivals(
      History before, History after, ReleaseCalendar calendar, Consumer<Difference> action) {
    List<KnownNotification> joined =
        after.entries().subList(before.entries().size(), after.entries().size());
    if ((joined.size() > 1 && after.entries().size() > SHORT)
        || before.entries().stream().anyMatch(entry -> entry.withdrawn() != null)) {
      action.accept(BulkDifference.of(before, after, calendar));
      return;
    }
    for (int i = 0; i < joined.size(); i++) {
      int position = before.entries().size() + i;
      action.accept(of(after.entries().subList(0, position), joined.get(i), calendar));
    }
  }

  /**
   * For a history in which nothing is withdrawn. The notification changes the timeline of its own
   * stage and of every later one. A stage holds only what it adds to the stage before, so each
   * change is also taken back from the next stage at which the person has a notification, where it
   * is worked out afresh.
   */
  private static Difference of(
      List<KnownNotification> history, KnownNotification arrival, ReleaseCalendar calendar) {
    Stage stage = Stage.of(arrival, calendar);
    List<Notification> known = new ArrayList<>(history.size() + 1);
    NavigableMap<Stage, List<Notification>> later = new TreeMap<>();
    for (KnownNotification entry : history) {
      Stage its = Stage.of(entry, calendar);
      (its.compareTo(stage) <= 0 ? known : later.computeIfAbsent(its, unused -> new ArrayList<>()))
          .add(entry.notification());
    }
    List<Learned> learned = new ArrayList<>();
    while (true) {
      Timeline without = Timeline.of(known);
      known.add(arrival.notification());
      Timeline with = Timeline.of(known);
      known.remove(known.size() - 1);
      List<Effect> change = Effect.between(without, with);
      learned.add(new Learned(stage, change));

      Map.Entry<Stage, List<Notification>> next = later.pollFirstEntry();
      if (next == null) {
        return new Difference(learned, change, onlyIn(with, without), onlyIn(without, with));
      }
      stage = next.getKey();
      known.addAll(next.getValue());
      learned.add(new Learned(stage, change.stream().map(Effect::negated).toList()));
    }
  }

  static List<Finding> onlyIn(Timeline one, Timeline other) {
    if (one.findings().isEmpty()) {
      return List.of();
    }
    Set<Finding> shared = new HashSet<>(other.findings());
    return one.findings().stream().filter(finding -> !shared.contains(finding)).toList();
  }
}
