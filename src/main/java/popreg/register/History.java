package popreg.register;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;

/**
 * Every accepted notification of one person, in order of arrival. One that was withdrawn stays if
 * some closed day knew it.
 *
 * @param recordKey the person's random number for disclosure control; see {@link RecordKeys}
 */
public record History(int recordKey, List<KnownNotification> entries) {

  /**
   * A history is worked through whenever it grows. A stored journal is counted again by these two
   * limits, so changing one would change published figures.
   */
  public static final int MAX_NOTIFICATIONS = 5000;

  /** A history is stored as one record, and Kafka takes 1 MB. */
  public static final int MAX_BYTES = 900_000;

  /** The history once the delivery is withdrawn. Withdrawing it again changes nothing. */
  public History after(Withdrawal withdrawal) {
    return entries.stream().anyMatch(entry -> entry.isHeldBy(withdrawal.delivery()))
        ? new History(
            recordKey, entries.stream().flatMap(entry -> entry.after(withdrawal).stream()).toList())
        : this;
  }

  /** The timeline as known at the end of the day. */
  public Timeline knownBy(LocalDate day) {
    List<Notification> known = new ArrayList<>(entries.size());
    for (KnownNotification entry : entries) {
      if (entry.countsOn(day)) {
        known.add(entry.notification());
      }
    }
    return Timeline.of(known);
  }

  /** The person in a year's snapshot, which uses what the final release knew. */
  public YearEnd yearEnd(int year, ReleaseCalendar calendar) {
    YearMonth december = YearMonth.of(year, Month.DECEMBER);
    LocalDate firstDay = calendar.firstMonth(december).atDay(1);
    Timeline timeline = knownBy(calendar.cutOff(december));
    List<YearEnd.Flow> flows = new ArrayList<>();
    for (Step step : timeline.steps()) {
      if (step.flow() && step.day().getYear() == year && !step.day().isBefore(firstDay)) {
        flows.add(new YearEnd.Flow(step, knownDay(step.notification(), calendar.cutOff(december))));
      }
    }
    return new YearEnd(timeline.on(december.atEndOfMonth()), flows);
  }

  /**
   * Whether the year before's snapshot had the person otherwise than in this state, or lacked them.
   */
  public boolean differsFromYearBefore(int year, PersonState state, ReleaseCalendar calendar) {
    boolean first = year == calendar.start().getYear();
    PersonState before = first ? PersonState.UNREGISTERED : yearEnd(year - 1, calendar).state();
    return !state.equals(before);
  }

  /**
   * An id may have been withdrawn and used again, but only one such notification counts on a day.
   */
  private LocalDate knownDay(Notification notification, LocalDate countedOn) {
    return entries.stream()
        .filter(entry -> entry.countsOn(countedOn))
        .filter(entry -> entry.notification().id().equals(notification.id()))
        .findFirst()
        .orElseThrow()
        .known();
  }
}
