package popreg.register.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.History;
import popreg.register.Notification;
import popreg.register.ReleaseCalendar;
import popreg.register.Timeline;

/**
 * The difference between any two histories of one person, such as many notifications or a
 * withdrawal make. It builds two timelines for each stage, however many notifications there are.
 */
public final class BulkDifference {
  /** The stages that know a notification: from the first, up to but not including the second. */
  private record Span(Notification notification, Stage from, @Nullable Stage until) {}

  private BulkDifference() {}

  public static Difference of(History before, History after, ReleaseCalendar calendar) {
    List<Span> old = spans(before, calendar);
    List<Span> now = spans(after, calendar);
    List<Stage> stages =
        Stream.concat(old.stream(), now.stream())
            .flatMap(span -> Stream.of(span.from, span.until))
            .filter(Objects::nonNull)
            .distinct()
            .sorted()
            .toList();
    List<Difference.Learned> learned = new ArrayList<>();
    List<Effect> change = List.of();
    Timeline without = Timeline.of(List.of());
    Timeline with = without;
    for (Stage stage : stages) {
      List<Notification> knownBefore = knownAt(stage, old);
      List<Notification> knownAfter = knownAt(stage, now);
      if (learned.isEmpty() && knownBefore.equals(knownAfter)) {
        continue;
      }
      without = Timeline.of(knownBefore);
      with = Timeline.of(knownAfter);
      List<Effect> earlier = change;
      change = Effect.between(without, with);
      learned.add(new Difference.Learned(stage, less(change, earlier)));
    }
    return new Difference(
        learned, change, Difference.onlyIn(with, without), Difference.onlyIn(without, with));
  }

  private static List<Span> spans(History history, ReleaseCalendar calendar) {
    return history.entries().stream()
        .map(
            entry ->
                new Span(
                    entry.notification(),
                    Stage.of(entry, calendar),
                    Stage.ofWithdrawal(entry, calendar)))
        .toList();
  }

  private static List<Notification> knownAt(Stage stage, List<Span> spans) {
    return spans.stream()
        .filter(
            span ->
                span.from.compareTo(stage) <= 0
                    && (span.until == null || stage.compareTo(span.until) < 0))
        .map(Span::notification)
        .toList();
  }

  /** Effects that cancel are left out, or every stage would hold those of all before it. */
  private static List<Effect> less(List<Effect> effects, List<Effect> others) {
    Map<Effect, Integer> net = new HashMap<>();
    effects.forEach(effect -> net.merge(positive(effect), effect.amount(), Integer::sum));
    others.forEach(effect -> net.merge(positive(effect), -effect.amount(), Integer::sum));
    List<Effect> left = new ArrayList<>();
    net.forEach(
        (effect, times) ->
            left.addAll(
                Collections.nCopies(Math.abs(times), times > 0 ? effect : effect.negated())));
    return left;
  }

  private static Effect positive(Effect effect) {
    return effect.amount() > 0 ? effect : effect.negated();
  }
}
