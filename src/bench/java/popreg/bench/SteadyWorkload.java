package popreg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.RowWriter;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.PersonalDetails;
import popreg.register.Sex;

/**
 * Writes a population's ten-year histories to a new journal, or untidy traffic after them, and the
 * counts that every program must then arrive at. A person lives where the notification with the
 * latest date says, and of two with one date the later row wins.
 */
public final class SteadyWorkload {
  private static final LocalDate FIRST_DAY = Workload.BASE_DAY.minusYears(10);

  /** The first release has been issued when the traffic begins, and no year ends during it. */
  private static final LocalDate TRAFFIC_BEGINS = LocalDate.of(2022, 3, 1);

  private static final LocalDate TRAFFIC_ENDS = LocalDate.of(2022, 11, 28);

  /** In ten years, which is a little more than in Sweden. */
  private static final double EVENTS_PER_PERSON = 2.5;

  /** Of a hundred notifications. The rest are moves. */
  private static final int BIRTHS = 4;

  private static final int DEATHS = 4;
  private static final int LATE = 10;
  private static final int CORRECTIONS = 2;

  private static final int USUAL_DELAY_DAYS = 3;
  private static final int LEAST_LATENESS_DAYS = 62;
  private static final int MOST_LATENESS_DAYS = 400;

  private static final class Person {
    String id;
    Sex sex;
    LocalDate born;
    LocalDate entered;
    String home;
    LocalDate homeSince;

    /** The last move that was delivered, if any. */
    int moveRow;

    LocalDate moveDate;
  }

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Person> living = new ArrayList<>();
  private Consumer<Notification> out = notification -> {};
  private int persons;
  private int row;

  private SteadyWorkload() {}

  /**
   * The arguments are the servers, the registry, the register's name, the persons, the file of
   * counts, and the notifications of traffic, or 0 for the histories. It prints how many it wrote.
   */
  public static void main(String[] arguments) throws IOException {
    Cluster cluster = Peer.cluster(arguments);
    int persons = Integer.parseInt(arguments[3]);
    int traffic = Integer.parseInt(arguments[5]);
    Journal journal = new Journal(cluster);
    SteadyWorkload workload = new SteadyWorkload();
    if (traffic == 0) {
      journal.create(Workload.SETTINGS);
    } else {
      workload.histories(persons);
    }
    int before = workload.row;
    try (RowWriter writer = new RowWriter(cluster, Workload.SETTINGS.partitions())) {
      workload.out = news -> writer.accept(news, new Origin(1, "workload", workload.row));
      Consumer<LocalDate> close =
          day -> {
            writer.flush();
            journal.change(control -> control.close(day, day));
          };
      if (traffic == 0) {
        workload.histories(persons);
        close.accept(TRAFFIC_BEGINS.minusDays(1));
      } else {
        workload.traffic(traffic, close);
      }
    }
    Files.write(Path.of(arguments[4]), Peer.lines(workload.counts()));
    System.out.println(workload.row - before);
  }

  private void histories(int residents) {
    for (int person = 0; person < residents; person++) {
      enter(
          NotificationType.RESIDENT,
          FIRST_DAY,
          LocalDate.of(Workload.birthYear(person) - 10, 6, 15));
    }
    int events = (int) (residents * EVENTS_PER_PERSON);
    for (int event = 0; event < events; event++) {
      happen(dayOf(event, events, FIRST_DAY.plusDays(1), Workload.BASE_DAY), false);
    }
  }

  private void traffic(int events, Consumer<LocalDate> close) {
    YearMonth open = YearMonth.from(TRAFFIC_BEGINS);
    for (int event = 0; event < events; event++) {
      LocalDate day = dayOf(event, events, TRAFFIC_BEGINS, TRAFFIC_ENDS);
      if (day.plusDays(USUAL_DELAY_DAYS).isAfter(open.atEndOfMonth())) {
        close.accept(open.atEndOfMonth());
        open = open.plusMonths(1);
      }
      happen(day, true);
    }
    close.accept(Workload.CLOSED);
  }

  private static LocalDate dayOf(int event, int events, LocalDate first, LocalDate end) {
    return first.plusDays(event * ChronoUnit.DAYS.between(first, end) / events);
  }

  private void happen(LocalDate day, boolean untidy) {
    int kind = random.nextInt(100);
    int place = random.nextInt(living.size());
    Person person = living.get(place);
    LocalDate notified = day.plusDays(USUAL_DELAY_DAYS);
    if (kind < BIRTHS) {
      enter(NotificationType.BIRTH, day, day);
    } else if (kind < BIRTHS + DEATHS) {
      living.set(place, living.get(living.size() - 1));
      living.remove(living.size() - 1);
      write(person, NotificationType.DEATH, day, notified, null, PersonalDetails.NONE, null);
    } else if (untidy && kind < BIRTHS + DEATHS + LATE) {
      LocalDate date = day.minusDays(random.nextInt(LEAST_LATENESS_DAYS, MOST_LATENESS_DAYS));
      move(person, date.isBefore(person.entered) ? person.entered : date, notified, null);
    } else if (untidy && kind < BIRTHS + DEATHS + LATE + CORRECTIONS && person.moveDate != null) {
      move(person, person.moveDate, notified, id(person.moveRow));
    } else {
      move(person, day, notified, null);
    }
  }

  private void enter(NotificationType type, LocalDate day, LocalDate born) {
    Person person = new Person();
    person.id = Workload.id(persons);
    person.sex = Sex.valueOf(Workload.sex(persons++));
    person.born = born;
    person.entered = day;
    person.home = Workload.town(random);
    person.homeSince = day;
    living.add(person);
    PersonalDetails details =
        new PersonalDetails(born, person.sex, null, null, null, null, null, null, null, null, null);
    write(person, type, day, day.plusDays(USUAL_DELAY_DAYS), null, details, person.home);
  }

  private void move(Person person, LocalDate date, LocalDate notified, String corrects) {
    String town = Workload.town(random);
    if (!date.isBefore(person.homeSince)) {
      person.home = town;
      person.homeSince = date;
    }
    write(person, NotificationType.MOVE, date, notified, corrects, PersonalDetails.NONE, town);
    person.moveRow = row;
    person.moveDate = date;
  }

  private void write(
      Person person,
      NotificationType type,
      LocalDate date,
      LocalDate notified,
      String corrects,
      PersonalDetails details,
      String town) {
    Address address =
        town == null ? Address.NONE : new Address(town, null, null, null, AddressType.ORDINARY);
    out.accept(
        new Notification(
            id(++row), person.id, type, date, notified, corrects, details, address, null, null));
  }

  /** Of one length, so that the ids break ties in the rows' order. */
  private static String id(int row) {
    return Integer.toString(100_000_000 + row);
  }

  private Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>();
    for (Person person : living) {
      counts.merge(Peer.cell(person.home, person.sex.code(), person.born.getYear()), 1L, Long::sum);
    }
    return counts;
  }
}
