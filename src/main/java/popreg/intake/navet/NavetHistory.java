package popreg.intake.navet;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Step;
import popreg.register.Timeline;

/**
 * What a register knows of its people when a Navet record comes.
 *
 * @param records a person's earlier records, as their texts and in the order in which they came
 * @param notifications those from other files, of someone who has no such records
 * @param emigrations by person, the delivery's own records of an emigration, which may come later
 *     in it
 */
public record NavetHistory(
    Function<String, List<String>> records,
    Function<String, List<Notification>> notifications,
    Map<String, Patch> emigrations) {
  public static final NavetHistory NONE =
      new NavetHistory(person -> List.of(), person -> List.of(), Map.of());

  boolean knows(String person) {
    return !records.apply(person).isEmpty() || !notifications.apply(person).isEmpty();
  }

  /** The day on which someone emigrated who has not come back, as eight digits; else empty. */
  String emigrated(String person) {
    List<String> texts = records.apply(person);
    List<Patch> stored = texts.stream().map(text -> Patch.of(person, text)).toList();
    Patch coming = emigrations.get(person);
    if (coming != null && stored.stream().noneMatch(coming::repeats)) {
      return coming.terms.getOrDefault(Term.EXIT_DATE, "");
    }
    if (!stored.isEmpty()) {
      PersonRecord record = new PersonRecord();
      stored.forEach(record::apply);
      return record.emigrated();
    }
    List<Step> steps = Timeline.of(notifications.apply(person)).steps();
    Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    return last != null && last.notification().type() == NotificationType.EMIGRATION
        ? last.notification().date().format(DateTimeFormatter.BASIC_ISO_DATE)
        : "";
  }
}
