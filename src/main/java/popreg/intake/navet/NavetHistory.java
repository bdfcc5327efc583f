package popreg.intake.navet;

import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Step;
import popreg.register.Timeline;

/**
 * What a register knows of its people when a Navet record comes.
 *
 * @param records a person's earlier records, as their texts and in the order in which they came
 * @param notifications what other files notified about someone who has no such records
 */
public record NavetHistory(
    Function<String, List<String>> records,
    Function<String, List<Notification>> notifications,
    DeliveryLookahead coming) {
  public static final NavetHistory NONE =
      new NavetHistory(person -> List.of(), person -> List.of(), new DeliveryLookahead());

  boolean knows(String person) {
    return !records.apply(person).isEmpty()
        || !notifications.apply(person).isEmpty()
        || coming.lastExit(person, List.of()).isPresent();
  }

  /**
   * The record with the number that the same delivery gives up for the person's, if there is one.
   */
  Patch linked(Patch patch) {
    return patch.knowing(
        Term.EARLIER_NUMBERS, patch.isOfExtract() ? "" : coming.oldNumber(patch.person()));
  }

  /**
   * A person's first record, with what is known of them under other numbers or from other files.
   */
  Patch informed(Patch first) {
    Patch linked = linked(first);
    List<String> days =
        linked.numbersThatMayHaveEmigrated().stream()
            .filter(this::knows)
            .map(number -> emigrated(number, !number.equals(first.person())))
            .toList();
    // Someone who has come back under one of the numbers is no longer abroad.
    return days.isEmpty() || days.contains("")
        ? linked
        : linked.knowing(Term.EMIGRATED, Collections.max(days));
  }

  /** The day on which someone emigrated who has not come back, as eight digits; else empty. */
  private String emigrated(String person, boolean lookAhead) {
    List<Patch> stored =
        records.apply(person).stream().map(text -> Patch.of(person, text)).toList();
    Optional<Patch> next = lookAhead ? coming.lastExit(person, stored) : Optional.empty();
    if (next.isPresent()) {
      return next.get().terms.getOrDefault(Term.EXIT_DATE, "");
    }
    if (!stored.isEmpty()) {
      PatchInterpreter record = new PatchInterpreter();
      stored.forEach(record::replay);
      return record.emigrated();
    }
    List<Step> steps = Timeline.of(notifications.apply(person)).steps();
    Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    return last != null && last.notification().type() == NotificationType.EMIGRATION
        ? last.notification().date().format(DateTimeFormatter.BASIC_ISO_DATE)
        : "";
  }
}
