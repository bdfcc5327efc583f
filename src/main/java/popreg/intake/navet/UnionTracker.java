package popreg.intake.navet;

import static java.util.Objects.requireNonNull;
import static popreg.register.NotificationType.DIVORCE;
import static popreg.register.NotificationType.MARRIAGE;
import static popreg.register.NotificationType.WIDOWHOOD;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.register.CivilStatus;
import popreg.register.NotificationType;

/** What has been notified of one person's marriages and partnerships. */
final class UnionTracker {
  private final Deque<NotifiedEvent> notifiedEvent = new ArrayDeque<>();

  void follow(Patch patch, Terms before, Terms now, NotificationRowBuilder rows) {
    boolean annulled =
        patch.entries.stream()
                .anyMatch(
                    entry ->
                        entry.isAnnulled()
                            && entry.kind().matches("[MP]")
                            && entry.value().equals(before.get(Term.PARTNER)))
            && !now.has(Term.PARTNER);
    List<Term> status = List.of(Term.CIVIL_STATUS, Term.CIVIL_STATUS_DATE);
    if (!annulled
        && !now.differs(before, status)
        && (!now.has(Term.PARTNER)
            || NotificationRowBuilder.union(now).equals(NotificationRowBuilder.union(before)))) {
      return;
    }
    Optional<NotificationType> type =
        NotificationRowBuilder.civilStatus(now.get(Term.CIVIL_STATUS))
            .map(UnionTracker::eventLeadingTo);
    String date = now.get(Term.CIVIL_STATUS_DATE);
    NotifiedEvent last = notifiedEvent.peek();
    if (type.isPresent()
        && now.compare(Term.CIVIL_STATUS_DATE, before) > 0
        && (before.has(Term.CIVIL_STATUS_DATE)
            || now.differs(before, List.of(Term.CIVIL_STATUS)))) {
      notifiedEvent.push(
          new NotifiedEvent(before, rows.add(type.get(), date, NotificationRowBuilder.union(now))));
    } else if (last == null) {
      rows.update(now, NotificationRowBuilder.union(before), NotificationRowBuilder.union(now));
    } else if (type.isEmpty()
        || !now.differs(last.before(), status)
        || (annulled && !now.differs(before, status))) {
      rows.annul(requireNonNull(notifiedEvent.pop().row()));
    } else {
      notifiedEvent.pop();
      notifiedEvent.push(
          new NotifiedEvent(
              last.before(),
              rows.correct(
                  requireNonNull(last.row()),
                  type.get(),
                  date,
                  NotificationRowBuilder.union(now))));
    }
  }

  private static @Nullable NotificationType eventLeadingTo(CivilStatus status) {
    return switch (status) {
      case UNMARRIED -> null;
      case MARRIED, REGISTERED_PARTNER -> MARRIAGE;
      case DIVORCED, DIVORCED_PARTNER -> DIVORCE;
      case WIDOWED, SURVIVING_PARTNER -> WIDOWHOOD;
    };
  }
}
