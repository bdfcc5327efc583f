package popreg.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A step that a person's timeline gained or lost on a known day. Those up to a day add up to the
 * timeline as known then, so a table as known on any day is a sum over them.
 *
 * @param weight 1 for a step that was gained, and -1 for one that was lost
 */
public record LearnedStep(Step step, LocalDate known, int weight) {
  /** The days on which a notification counts. */
  private record Span(Notification notification, LocalDate known, @Nullable LocalDate withdrawn) {}

  /** What must be added to the learned steps of one history to get those of another. */
  public static List<LearnedStep> between(History before, History after) {
    LocalDate from = before.entries().isEmpty() ? LocalDate.MIN : firstDifference(before, after);
    List<LearnedStep> now = of(after, from);
    List<LearnedStep> earlier = of(before, from);
    if (earlier.isEmpty()) {
      return now;
    }
    Map<LearnedStep, Integer> net = new LinkedHashMap<>();
    now.forEach(each -> net.merge(each.weighing(1), each.weight, Integer::sum));
    earlier.forEach(each -> net.merge(each.weighing(1), -each.weight, Integer::sum));
    List<LearnedStep> difference = new ArrayList<>();
    net.forEach(
        (each, sum) ->
            difference.addAll(
                Collections.nCopies(Math.abs(sum), each.weighing(Integer.signum(sum)))));
    return difference;
  }

  private LearnedStep weighing(int other) {
    return new LearnedStep(step, known, other);
  }

  /** A day before which the two histories knew the same. */
  private static LocalDate firstDifference(History before, History after) {
    Map<Span, Integer> net = new HashMap<>();
    before.entries().forEach(entry -> net.merge(span(entry), -1, Integer::sum));
    after.entries().forEach(entry -> net.merge(span(entry), 1, Integer::sum));
    net.values().removeIf(sum -> sum == 0);
    return net.keySet().stream()
        .map(Span::known)
        .min(Comparator.naturalOrder())
        .orElse(LocalDate.MAX);
  }

  private static Span span(KnownNotification entry) {
    return new Span(entry.notification(), entry.known(), entry.withdrawn());
  }

  /** What was learned on the day and later. */
  private static List<LearnedStep> of(History history, LocalDate from) {
    NavigableSet<LocalDate> days = new TreeSet<>();
    for (KnownNotification entry : history.entries()) {
      days.add(entry.known());
      if (entry.withdrawn() != null) {
        days.add(entry.withdrawn());
      }
    }
    if (days.ceiling(from) == null) {
      return List.of();
    }
    LocalDate dayBefore = days.lower(from);
    List<Step> before = dayBefore == null ? List.of() : history.knownBy(dayBefore).steps();
    List<LearnedStep> learned = new ArrayList<>();
    for (LocalDate day : days.tailSet(from, true)) {
      List<Step> after = history.knownBy(day).steps();
      ListDifference<Step> changed = ListDifference.between(before, after);
      changed.gone().forEach(step -> learned.add(new LearnedStep(step, day, -1)));
      changed.come().forEach(step -> learned.add(new LearnedStep(step, day, 1)));
      before = after;
    }
    return learned;
  }
}
