package popreg.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Notification;
import popreg.register.NotificationType;

/** Turns true events into notifications: late, sometimes wrong at first, and some spurious. */
final class NotificationDelays {
  private static final double WRONG_AT_FIRST = 0.02;
  private static final double VERY_LATE = 0.03;
  private static final double STRAY = 0.01;

  private final SeededRandom random;
  private final LocalDate lastDay;
  private final NavigableMap<YearMonth, List<Notification>> underWay = new TreeMap<>();
  private long serial;

  /** Every notification is delivered, and every mistake corrected, by the last day. */
  NotificationDelays(SeededRandom random, LocalDate lastDay) {
    this.random = random;
    this.lastDay = lastDay;
  }

  /** A row of the base file. */
  Notification extract(SimulatedPerson person, LocalDate day) {
    return new Notification(
        nextId(),
        person.id,
        NotificationType.RESIDENT,
        day,
        day,
        null,
        person.personal(),
        person.home().address,
        null,
        null);
  }

  /** Notifies an event that has just happened to the person. */
  void report(
      NotificationType type, SimulatedPerson person, LocalDate day, @Nullable String country) {
    LocalDate notified = day.plusDays(delay(type));
    String corrects = null;
    if (random.chance(WRONG_AT_FIRST)) {
      LocalDate wrongDay = type.isEntry() ? day : day.minusDays(random.between(1, 20));
      Address wrongAddress =
          new Address(SwedishRates.municipality(random), null, null, null, AddressType.ORDINARY);
      corrects = send(type, person, wrongDay, notified, null, wrongAddress, country);
      notified = notified.plusDays(random.between(5, 90));
    }
    Address address = person.home().address;
    send(type, person, day, notified, corrects, address, country);
    if (random.chance(STRAY)) {
      LocalDate later = day.plusDays(random.between(1, 20));
      if (type.isEntry()) {
        send(type, person, day, notified.plusDays(random.between(1, 20)), null, address, country);
      } else if (type == NotificationType.DEATH && later.getYear() == day.getYear()) {
        send(NotificationType.MOVE, person, later, later, null, address, null);
      }
    }
  }

  /** Notifies an event of long ago, on the day when it is discovered. */
  void reportLate(
      NotificationType type,
      SimulatedPerson person,
      LocalDate day,
      LocalDate found,
      String country) {
    send(type, person, day, found, null, person.home().address, country);
  }

  /** Reports the death of someone who is alive, and annuls it some weeks later. */
  void mistakeForDead(SimulatedPerson person, LocalDate day) {
    String wrong = send(NotificationType.DEATH, person, day, day, null, Address.NONE, null);
    LocalDate later = day.plusDays(random.between(10, 80));
    send(NotificationType.ANNULMENT, person, later, later, wrong, Address.NONE, null);
  }

  /** Draws the days until the register is notified. Emigrants are the slowest. */
  private int delay(NotificationType type) {
    int usual =
        random.days(
            type == NotificationType.EMIGRATION
                ? 30
                : type == NotificationType.IMMIGRATION ? 15 : 6);
    return random.chance(VERY_LATE) ? usual + 30 + random.days(90) : usual;
  }

  private String send(
      NotificationType type,
      SimulatedPerson person,
      LocalDate date,
      LocalDate notified,
      @Nullable String corrects,
      Address address,
      @Nullable String country) {
    LocalDate inTime = notified.isAfter(lastDay) ? lastDay : notified;
    Notification notification =
        new Notification(
            nextId(),
            person.id,
            type,
            date,
            inTime,
            corrects,
            person.personal(),
            address,
            country,
            null);
    underWay.computeIfAbsent(YearMonth.from(inTime), unused -> new ArrayList<>()).add(notification);
    return notification.id();
  }

  private String nextId() {
    return "n" + ++serial;
  }

  /** Removes and returns what is notified in the month, in the order of arrival. */
  List<Notification> deliver(YearMonth month) {
    return requireNonNullElse(underWay.remove(month), List.<Notification>of()).stream()
        .sorted(Comparator.comparing(Notification::notified))
        .toList();
  }
}
