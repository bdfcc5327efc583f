package popreg.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts the notifications in force in order, and applies or holds each. */
final class TimelineBuilder {
  private static final int MARRIAGEABLE_AGE = 18;
  private static final int OLDEST_PLAUSIBLE_AGE = 115;

  private static final Comparator<Notification> WITHIN_DAY =
      Comparator.comparing(Notification::type)
          .thenComparing(Notification::date)
          .thenComparing(Notification::notified)
          .thenComparing(Notification::id);
  private static final Comparator<Notification> BY_DATE =
      Comparator.comparing(Notification::date).thenComparing(WITHIN_DAY);

  private final List<Notification> inForce;
  private final @Nullable Notification firstEntry;
  private final List<Step> steps = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable NavigableMap<LocalDate, Notification> lastNotifiedChanges;
  private @Nullable Set<Notification> seenEvents;
  private PersonState state = PersonState.UNREGISTERED;

  TimelineBuilder(Corrections corrections) {
    inForce = new ArrayList<>(corrections.inForce());
    firstEntry = firstEntry(inForce);
    corrections.inCircle().forEach(n -> report(n, Rule.CIRCULAR_CORRECTION));
  }

  private static @Nullable Notification firstEntry(List<Notification> notifications) {
    Notification first = null;
    for (Notification n : notifications) {
      if (n.type().isEntry() && (first == null || BY_DATE.compare(n, first) < 0)) {
        first = n;
      }
    }
    return first;
  }

  Timeline build() {
    if (inForce.size() > 1) {
      inForce.sort(Comparator.comparing(this::dayOf).thenComparing(WITHIN_DAY));
    }
    for (int i = 0; i < inForce.size(); i++) {
      if (inForce.get(i).type() == NotificationType.IMMIGRATION && state.isResident()) {
        bringEmigrationForward(i);
      }
      Notification next = inForce.get(i);
      Rule hold = reasonToHold(next);
      if (hold == null) {
        apply(next);
      } else {
        report(next, hold);
      }
    }
    return new Timeline(steps, findings);
  }

  /** News that the first extract lacked can only take effect once the person is there. */
  private LocalDate dayOf(Notification notification) {
    return firstEntry != null
            && firstEntry.type() == NotificationType.RESIDENT
            && notification.isNewsTo(firstEntry)
        ? firstEntry.date()
        : notification.date();
  }

  /** A resident who emigrates and immigrates on one day must have left first. */
  private void bringEmigrationForward(int immigration) {
    LocalDate day = inForce.get(immigration).date();
    for (int i = immigration + 1; i < inForce.size() && dayOf(inForce.get(i)).equals(day); i++) {
      if (inForce.get(i).type() == NotificationType.EMIGRATION) {
        inForce.add(immigration, inForce.remove(i));
        return;
      }
    }
  }

  private @Nullable Rule reasonToHold(Notification notification) {
    if (state.status() == PersonState.Status.DEAD) {
      return Rule.AFTER_DEATH;
    }
    return switch (notification.type()) {
      case BIRTH -> steps.isEmpty() ? null : Rule.BIRTH_NOT_FIRST;
      case RESIDENT -> isOutdated(notification) ? Rule.OUTDATED_RESIDENT : null;
      case IMMIGRATION -> null;
      default -> state.isResident() ? null : Rule.NOT_RESIDENT;
    };
  }

  /** Whether the extract missed an earlier change. Only the last one notified needs checking. */
  private boolean isOutdated(Notification extract) {
    if (extract.equals(firstEntry)) {
      return false;
    }
    Map.Entry<LocalDate, Notification> before = lastNotifiedChanges().lowerEntry(extract.date());
    return before != null && before.getValue().isNewsTo(extract);
  }

  /**
   * For each date, the change or exit up to then that was notified last. Few timelines need this.
   */
  private NavigableMap<LocalDate, Notification> lastNotifiedChanges() {
    if (lastNotifiedChanges == null) {
      lastNotifiedChanges = new TreeMap<>();
      Notification last = null;
      for (Notification change :
          inForce.stream().filter(n -> !n.type().isEntry()).sorted(BY_DATE).toList()) {
        if (last == null || change.notified().isAfter(last.notified())) {
          last = change;
          lastNotifiedChanges.put(change.date(), change);
        }
      }
    }
    return lastNotifiedChanges;
  }

  private void apply(Notification notification) {
    LocalDate day = dayOf(notification);
    boolean restated = notification.type().isEntry() && state.isResident();
    boolean flow = notification.type().isFlow() && !restated && day.equals(notification.date());
    Step step = new Step(notification, day, flow, state, state.after(notification));
    steps.add(step);
    state = step.after();
    warnIfImplausible(step);
  }

  private void warnIfImplausible(Step step) {
    Notification notification = step.notification();
    NotificationType type = notification.type();
    CivilStatus status = step.before().personal().civilStatus();
    int age = Age.on(notification.date(), step.after().birthDate());
    if (type == NotificationType.IMMIGRATION && step.before().isResident()) {
      report(notification, Rule.RESTATED_IMMIGRATION);
    }
    if (type == NotificationType.DIVORCE && status != null && !status.inUnion()) {
      report(notification, Rule.DIVORCE_OF_UNMARRIED);
    }
    if (type == NotificationType.MARRIAGE && age < MARRIAGEABLE_AGE) {
      report(notification, Rule.MARRIAGE_UNDER_18);
    }
    if (age > OLDEST_PLAUSIBLE_AGE) {
      report(notification, Rule.AGE_OVER_115);
    }
    if (notification.date().isBefore(step.after().birthDate())) {
      report(notification, Rule.BEFORE_BIRTH);
    }
    if (isRepeat(step) && type.isFlow()) {
      report(notification, Rule.REPEATED_EVENT);
    }
  }

  /** Whether the latest step repeats an event. Only a day with several steps costs anything. */
  private boolean isRepeat(Step step) {
    Step before = steps.size() < 2 ? null : steps.get(steps.size() - 2);
    if (before == null || !before.day().equals(step.day())) {
      return false;
    }
    if (seenEvents == null) {
      seenEvents = new HashSet<>();
    }
    seenEvents.add(before.notification().event());
    return seenEvents.contains(step.notification().event());
  }

  private void report(Notification notification, Rule rule) {
    findings.add(Finding.of(notification, rule));
  }
}
