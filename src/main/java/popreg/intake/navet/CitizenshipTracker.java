package popreg.intake.navet;

import static java.util.Objects.requireNonNull;
import static popreg.register.NotificationType.CITIZENSHIP;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import popreg.register.Field;

/** What has been notified of one person's citizenships. */
final class CitizenshipTracker {
  /** The row that notified each gained citizenship, by country. */
  private final Map<String, Map<Field, String>> gained = new HashMap<>();

  /** Citizenships held earlier. One that comes back when another is annulled is no change. */
  private final Set<String> held = new HashSet<>();

  void follow(Patch patch, Terms before, Terms now, NotificationRowBuilder rows) {
    Map<Field, String> fields = Map.of(Field.CITIZENSHIP, NotificationRowBuilder.citizenship(now));
    int notifiedEvent = rows.written().size();
    held.addAll(before.citizenships());
    boolean annuls =
        patch.entries.stream()
            .anyMatch(entry -> entry.kind().equals(Patch.Entry.CITIZENSHIP) && entry.isAnnulled());
    for (Patch.Entry entry : patch.entries) {
      if (!entry.kind().equals(Patch.Entry.CITIZENSHIP)) {
        continue;
      }
      List<String> had = before.citizenships();
      Map<Field, String> earlier =
          gained.get(
              had.contains(entry.value()) || had.isEmpty() || entry.isOver()
                  ? entry.value()
                  : had.get(had.size() - 1));
      if (entry.isAnnulled() && earlier != null) {
        rows.annul(earlier);
        gained.remove(entry.value());
      } else if (entry.status().equals("RD") && earlier != null) {
        gained.values().remove(earlier);
        gained.put(
            entry.value(),
            rows.correct(
                earlier,
                CITIZENSHIP,
                entry.date().isEmpty()
                    ? requireNonNull(earlier.get(Field.DATE)).replace("-", "")
                    : entry.date(),
                fields));
      } else if (!entry.isOver()
          && !entry.status().equals("RD")
          && !had.contains(entry.value())
          && !(annuls && (held.contains(entry.value()) || entry.date().isEmpty()))) {
        gained.put(entry.value(), rows.add(CITIZENSHIP, entry.date(), fields));
      }
    }
    if (rows.written().size() == notifiedEvent) {
      rows.update(
          now, Map.of(Field.CITIZENSHIP, NotificationRowBuilder.citizenship(before)), fields);
    }
  }
}
