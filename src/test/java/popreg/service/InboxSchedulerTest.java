package popreg.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.intake.DeliveryRefusedException;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.review.Alarm;

class InboxSchedulerTest {
  private static final ZoneId STOCKHOLM = ZoneId.of("Europe/Stockholm");
  private static final ClosingSchedule YESTERDAY_AT_SIX =
      new ClosingSchedule(1, LocalTime.of(6, 0), true);

  @TempDir Path inbox;

  private final List<String> done = new ArrayList<>();
  private final Register register = new Register();
  private Instant now = Instant.EPOCH;
  private InboxScheduler scheduler;

  /** Keeps its control in memory, and lists what it is asked to do. */
  private final class Register implements InboxScheduler.Target {
    Control control =
        Control.of(new Settings("id", new ReleaseCalendar(YearMonth.of(2024, 1), 1), "SE", 1));
    boolean hasNotifications = true;
    Runnable whileDraining = () -> {};
    List<Alarm> alarms = List.of();

    @Override
    public Optional<Control> control() {
      return Optional.of(control);
    }

    @Override
    public boolean hasNotifications() {
      return hasNotifications;
    }

    @Override
    public Ingest.Outcome ingest(List<Path> files) {
      String name = files.get(0).getFileName().toString();
      if (name.startsWith("bad")) {
        throw new DeliveryRefusedException("In any words at all.", files.get(0));
      }
      done.add("ingest " + name);
      return new Ingest.Outcome(null, 1, 1, 0, List.of());
    }

    @Override
    public void drainDoor(Control before) {
      whileDraining.run();
    }

    @Override
    public List<Alarm> closeUnlessAlarmed(LocalDate day) {
      if (alarms.isEmpty()) {
        close(day);
      }
      return alarms;
    }

    @Override
    public void close(LocalDate day) {
      done.add("close " + day);
      control = control.close(day, LocalDate.ofInstant(now, STOCKHOLM));
    }
  }

  @BeforeEach
  void start() throws IOException {
    InstantSource time = () -> now;
    scheduler =
        new InboxScheduler(
            register,
            inbox,
            YESTERDAY_AT_SIX,
            new Environment(time.withZone(STOCKHOLM), note -> {}));
  }

  private void stepAt(String... localTimes) throws IOException {
    for (String time : localTimes) {
      now = LocalDateTime.parse(time).atZone(STOCKHOLM).toInstant();
      scheduler.step();
    }
  }

  private void put(String name) {
    assertThatCode(() -> Files.writeString(inbox.resolve(name), "person,type,date\n"))
        .doesNotThrowAnyException();
  }

  @Test
  void eachDayIsClosedOnceAtItsLocalTimeAlsoWhenTheClocksChange() throws IOException {
    stepAt("2024-03-30T06:00", "2024-03-30T23:59", "2024-03-31T05:59:59");
    assertThat(done).containsExactly("close 2024-03-29");
    stepAt("2024-03-31T06:00", "2024-03-31T06:01");
    assertThat(done).containsExactly("close 2024-03-29", "close 2024-03-30");
    assertThat(scheduler.dueClosing()).isEmpty();
  }

  @Test
  void daysThatPassedWhileTheServiceWasDownAreClosedTogether() throws IOException {
    stepAt("2024-02-01T07:00", "2024-03-01T05:00");
    assertThat(done).containsExactly("close 2024-01-31", "close 2024-02-28");
  }

  @Test
  void aWaitingFileIsTakenBeforeItsDayIsClosed() throws IOException {
    put("a.csv");
    stepAt("2024-02-01T06:00");
    assertThat(done).isEmpty();
    assertThat(scheduler.dueClosing()).contains(LocalDate.parse("2024-01-31"));
    stepAt("2024-02-01T06:01");
    assertThat(done).containsExactly("ingest a.csv", "close 2024-01-31");
  }

  @Test
  void aFileThatComesWhileProducersAreReadHoldsTheClosingBack() throws IOException {
    register.whileDraining = () -> put("a.csv");
    stepAt("2024-02-01T06:00");
    assertThat(done).isEmpty();
  }

  @Test
  void aRefusedFileHoldsEveryClosingBack() throws IOException {
    put("bad.csv");
    stepAt("2024-02-01T06:00", "2024-02-01T06:01", "2024-02-02T06:00", "2024-02-03T06:00");
    assertThat(scheduler.refused()).isOne();
    assertThat(done).isEmpty();
  }

  @Test
  void nothingIsClosedBeforeTheBaseFileOrDuringADelivery() throws IOException {
    register.hasNotifications = false;
    stepAt("2024-02-01T06:00");
    register.hasNotifications = true;
    register.control = register.control.begin(1, Map.of("hash", "a.csv"));
    stepAt("2024-02-01T06:01");
    assertThat(done).isEmpty();
    register.control = register.control.abandon();
    stepAt("2024-02-01T06:02");
    assertThat(done).containsExactly("close 2024-01-31");
  }

  @Test
  void anAlarmHoldsTheClosingUntilSomeoneClosesByHand() throws IOException {
    register.alarms = List.of(new Alarm(Alarm.Check.HELD, YearMonth.of(2024, 1), "00", "Many."));
    stepAt("2024-02-01T06:00");
    register.alarms = List.of();
    put("a.csv");
    stepAt("2024-02-02T06:00", "2024-02-02T06:01");

    assertThat(done).containsExactly("ingest a.csv");
    assertThat(scheduler.held().orElseThrow().span().through()).isEqualTo("2024-01-31");

    register.close(LocalDate.parse("2024-01-31"));
    stepAt("2024-02-02T06:02");

    assertThat(scheduler.held()).isEmpty();
    assertThat(done).endsWith("close 2024-01-31", "close 2024-02-01");
  }
}
