package popreg.warehouse;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import popreg.register.Arrival;
import popreg.register.Concealment;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.PersonJournal;
import popreg.register.RejectionReason;
import popreg.register.Settings;
import popreg.register.Withdrawal;
import popreg.register.figures.BulkDifference;
import popreg.register.figures.Effect;
import popreg.register.figures.Measure;

/** What withdrawing a delivery would change, worked out from the histories of its persons. */
public final class WithdrawalEffect {
  private final DeliverySummary delivery;
  private final Settings settings;
  private final Withdrawal withdrawal;
  private final List<Long> laterNavet;

  private final Map<Long, Long> staying = new TreeMap<>();
  private final Map<Long, Long> blocked = new TreeMap<>();
  private final Map<Integer, Map<Measure, Long>> changes = new TreeMap<>();
  private long notifications;
  private long published;
  private long persons;
  private long unprotected;

  /** For a delivery that is not withdrawn in the generation. */
  public WithdrawalEffect(Generation generation, DeliverySummary delivery) {
    this.delivery = delivery;
    Control control = generation.control();
    settings = control.settings();
    withdrawal = new Withdrawal(delivery.number(), control.marker());
    laterNavet =
        generation.deliveries().stream()
            .filter(
                other ->
                    delivery.hasNavet() && other.hasNavet() && other.number() > delivery.number())
            .map(DeliverySummary::number)
            .filter(number -> !control.isWithdrawn(number))
            .toList();
    generation.histories().forEachPersonIn(delivery.number(), person -> add(person, control));
  }

  private void add(PersonJournal person, Control control) {
    List<Arrival> reused = new ArrayList<>();
    History before =
        person.replay(
            (arrival, rejected) ->
                rejected
                    .filter(RejectionReason.ID_REUSED::equals)
                    .ifPresent(unused -> reused.add(arrival)));
    Set<String> freed = new HashSet<>();
    for (KnownNotification entry : before.entries()) {
      if (entry.isHeldBy(delivery.number()) && entry.holders().size() == 1) {
        freed.add(entry.notification().id());
        published += settings.calendar().firstToKnow(entry.known()).isBefore(shownIn()) ? 1 : 0;
      } else if (entry.isHeldBy(delivery.number())) {
        entry.holders().stream()
            .filter(other -> other != delivery.number())
            .forEach(other -> staying.merge(other, 1L, Long::sum));
      }
    }
    if (freed.isEmpty()) {
      return;
    }
    persons++;
    notifications += freed.size();
    reused.stream()
        .filter(row -> freed.contains(row.notification().id()))
        .map(row -> row.origin().delivery())
        .filter(other -> other != delivery.number() && !control.isWithdrawn(other))
        .forEach(other -> blocked.merge(other, 1L, Long::sum));
    History after = before.after(withdrawal);
    unprotected +=
        !after.entries().isEmpty()
                && Concealment.isProtected(before)
                && !Concealment.isProtected(after)
            ? 1
            : 0;
    for (Effect effect : BulkDifference.of(before, after, settings.calendar()).running()) {
      if (settings.area().contains(effect.municipality())) {
        changes
            .computeIfAbsent(
                effect.cell().month().getYear(), unused -> new EnumMap<>(Measure.class))
            .merge(effect.cell().measure(), (long) effect.amount(), Long::sum);
      }
    }
  }

  public DeliverySummary delivery() {
    return delivery;
  }

  /** Those that no other delivery holds, and that go. */
  public long notifications() {
    return notifications;
  }

  /** Those of them that an issued release has used. */
  public long published() {
    return published;
  }

  public long persons() {
    return persons;
  }

  /** Persons whose identity only this delivery protects. */
  public long unprotected() {
    return unprotected;
  }

  /** The next release, which is the first without the delivery. */
  public YearMonth shownIn() {
    return settings.calendar().nextRelease(withdrawal.marker().closedThrough());
  }

  /** By each other delivery, how many of the notifications stay because it holds them too. */
  public Map<Long, Long> staying() {
    return staying;
  }

  /** By each other delivery, how many of its rows were rejected for an id that now becomes free. */
  public Map<Long, Long> blocked() {
    return blocked;
  }

  /**
   * The later Navet deliveries, unless others hold all of this one. The histories cannot narrow
   * them down: a later record that said the same as a withdrawn one gave no notification.
   */
  public List<Long> dependentNavet() {
    return notifications == 0 && !staying.isEmpty() ? List.of() : laterNavet;
  }

  /**
   * The change in the running counts by year of event. That of the population is the year's own.
   */
  public Map<Integer, Map<Measure, Long>> changes() {
    return changes;
  }

  public long populationChange() {
    return changes.values().stream()
        .mapToLong(year -> year.getOrDefault(Measure.POPULATION, 0L))
        .sum();
  }
}
