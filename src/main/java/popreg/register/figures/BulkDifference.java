package popreg.register.figures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.ReleaseCalendar;
import popreg.register.Timeline;

/**
 * What many notifications of one person change together. It adds up to their differences one by
 * one, but builds two timelines for each stage, however many notifications there are.
 */
public final class BulkDifference {
  private BulkDifference() {}

  /** The difference that one or more arrivals make to the history. */
  public static Difference of(
      History history, List<KnownNotification> arrivals, ReleaseCalendar calendar) {
    NavigableMap<Stage, List<Notification>> old = byStage(history.entries(), calendar);
    NavigableMap<Stage, List<Notification>> arrived = byStage(arrivals, calendar);
    TreeSet<Stage> stages = new TreeSet<>(old.keySet());
    stages.addAll(arrived.keySet());

    List<Difference.Learned> learned = new ArrayList<>();
    List<Effect> change = List.of();
    Timeline without = Timeline.of(List.of());
    Timeline with = without;
    for (Stage stage : stages.tailSet(arrived.firstKey())) {
      List<Notification> known = new ArrayList<>();
      old.headMap(stage, true).values().forEach(known::addAll);
      without = Timeline.of(known);
      arrived.headMap(stage, true).values().forEach(known::addAll);
      with = Timeline.of(known);
      List<Effect> before = change;
      change = Effect.between(without, with);
      learned.add(new Difference.Learned(stage, less(change, before)));
    }
    return new Difference(
        learned, change, Difference.onlyIn(with, without), Difference.onlyIn(without, with));
  }

  private static NavigableMap<Stage, List<Notification>> byStage(
      List<KnownNotification> entries, ReleaseCalendar calendar) {
    NavigableMap<Stage, List<Notification>> stages = new TreeMap<>();
    for (KnownNotification entry : entries) {
      stages
          .computeIfAbsent(Stage.of(entry, calendar), unused -> new ArrayList<>())
          .add(entry.notification());
    }
    return stages;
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
