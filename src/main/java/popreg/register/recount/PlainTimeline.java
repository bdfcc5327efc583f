package popreg.register.recount;

import static java.util.Objects.requireNonNull;
import static popreg.register.NotificationType.ANNULMENT;
import static popreg.register.NotificationType.BIRTH;
import static popreg.register.NotificationType.DEATH;
import static popreg.register.NotificationType.DEREGISTRATION;
import static popreg.register.NotificationType.EMIGRATION;
import static popreg.register.NotificationType.IMMIGRATION;
import static popreg.register.NotificationType.RESIDENT;
import static popreg.register.NotificationType.UPDATE;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Sex;

/** What one person's known notifications amount to. */
public final class PlainTimeline {
  /** Where and as what a resident is counted. */
  public record Place(String municipality, Sex sex, LocalDate born) {}

  /** A place is null for someone who is not resident. */
  public record Applied(
      NotificationType type,
      LocalDate day,
      boolean flow,
      @Nullable Place before,
      @Nullable Place after) {}

  private static final Set<NotificationType> ENTRIES = Set.of(BIRTH, RESIDENT, IMMIGRATION);
  private static final Set<NotificationType> EXITS = Set.of(EMIGRATION, DEREGISTRATION, DEATH);
  private static final Set<NotificationType> NO_FLOWS = Set.of(RESIDENT, UPDATE, DEREGISTRATION);
  private static final Comparator<Notification> WITHIN_A_DAY =
      Comparator.comparing(Notification::type)
          .thenComparing(Notification::date)
          .thenComparing(Notification::notified)
          .thenComparing(Notification::id);

  private final List<Applied> applied = new ArrayList<>();
  private final List<Notification> held = new ArrayList<>();
  private @Nullable Place place;
  private boolean dead;

  PlainTimeline(List<Notification> known) {
    List<Notification> queue = inForce(known);
    List<Notification> all = List.copyOf(queue);
    Optional<Notification> entry =
        queue.stream()
            .filter(n -> ENTRIES.contains(n.type()))
            .min(Comparator.comparing(Notification::date).thenComparing(WITHIN_A_DAY));
    Function<Notification, LocalDate> day =
        n -> entry.filter(first -> lacks(first, n)).orElse(n).date();
    queue.sort(Comparator.comparing(day).thenComparing(WITHIN_A_DAY));
    while (!queue.isEmpty()) {
      Notification head = queue.get(0);
      Notification next =
          place == null || head.type() != IMMIGRATION
              ? head
              : queue.stream()
                  .filter(n -> n.type() == EMIGRATION && day.apply(n).equals(head.date()))
                  .findFirst()
                  .orElse(head);
      queue.remove(next);
      boolean outdated =
          next.type() == RESIDENT
              && !entry.equals(Optional.of(next))
              && all.stream().anyMatch(news -> lacks(next, news));
      if (dead
          || outdated
          || (next.type() == BIRTH && !applied.isEmpty())
          || (place == null && !ENTRIES.contains(next.type()))) {
        held.add(next);
      } else {
        apply(next, day.apply(next));
      }
    }
  }

  private static List<Notification> inForce(List<Notification> known) {
    Map<String, String> links = new HashMap<>();
    known.stream().filter(n -> n.corrects() != null).forEach(n -> links.put(n.id(), n.corrects()));
    Set<String> out = new HashSet<>(links.values());
    Map<String, Notification> winners = new HashMap<>();
    known.stream()
        .filter(n -> !out.contains(n.id()))
        .forEach(
            n ->
                winners.merge(
                    original(n.id(), links),
                    n,
                    BinaryOperator.maxBy(
                        Comparator.comparing(Notification::notified)
                            .thenComparing(Notification::id))));
    return winners.values().stream()
        .filter(n -> n.type() != ANNULMENT)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Links that end in a circle lead to its least id. */
  private static String original(String id, Map<String, String> links) {
    Set<String> passed = new LinkedHashSet<>();
    String at = id;
    while (links.containsKey(at) && passed.add(at)) {
      at = links.get(at);
    }
    String end = at;
    return passed.stream()
        .dropWhile(each -> !each.equals(end))
        .min(Comparator.naturalOrder())
        .orElse(end);
  }

  private static boolean lacks(Notification resident, Notification news) {
    return resident.type() == RESIDENT
        && !ENTRIES.contains(news.type())
        && news.date().isBefore(resident.date())
        && news.notified().isAfter(resident.notified());
  }

  private void apply(Notification n, LocalDate day) {
    Place before = place;
    boolean flow =
        !NO_FLOWS.contains(n.type())
            && day.equals(n.date())
            && !(ENTRIES.contains(n.type()) && before != null);
    String municipality = n.address().municipality();
    Sex sex = n.personal().sex();
    LocalDate born = n.personal().birthDate();
    place =
        EXITS.contains(n.type())
            ? null
            : new Place(
                municipality == null ? requireNonNull(before).municipality() : municipality,
                sex == null ? requireNonNull(before).sex() : sex,
                born == null ? requireNonNull(before).born() : born);
    dead = n.type() == DEATH;
    applied.add(new Applied(n.type(), day, flow, before, place));
  }

  public List<Applied> applied() {
    return applied;
  }

  public List<Notification> held() {
    return held;
  }

  /** Whether the person is a resident after all applied notifications. */
  public boolean isResident() {
    return place != null;
  }
}
