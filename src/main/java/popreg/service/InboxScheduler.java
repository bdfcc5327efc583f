package popreg.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.intake.DeliveryRefusedException;
import popreg.register.Control;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.report.answer.ClosingAnswer;
import popreg.tables.Words;
import popreg.web.HeldClosing;

/**
 * Takes the inbox's files and makes the scheduled closings. One thread does both, so that no day is
 * closed while a file is waiting.
 */
final class InboxScheduler implements RetryingTask.Work {

  private static final int ALARMS_NOTED = 20;

  /** What the scheduler asks of a register. It lets the schedule be tested without a broker. */
  interface Target {
    /** Empty until there is a register. */
    Optional<Control> control();

    boolean hasNotifications();

    Ingest.Outcome ingest(List<Path> files) throws IOException;

    /** Returns once all that producers have sent is in the journal. */
    void drainDoor(Control control) throws IOException;

    void close(LocalDate day);

    /** Closes only if the macro checks raise no alarm, and returns the alarms. */
    List<Alarm> closeUnlessAlarmed(LocalDate day) throws IOException;
  }

  private final Target register;
  private final Optional<Inbox> inbox;
  private final Optional<ClosingSchedule> schedule;
  private final Environment environment;
  private volatile @Nullable HeldClosing held;

  InboxScheduler(
      Target register,
      @Nullable Path inbox,
      @Nullable ClosingSchedule schedule,
      Environment environment)
      throws IOException {
    this.register = register;
    this.schedule = Optional.ofNullable(schedule);
    this.environment = environment;
    this.inbox =
        inbox == null
            ? Optional.empty()
            : Optional.of(new Inbox(inbox, this::deliver, environment.notes()));
  }

  int waiting() {
    return inbox.map(Inbox::waiting).orElse(0);
  }

  int refused() {
    return inbox.map(Inbox::refused).orElse(0);
  }

  @Override
  public boolean step() throws IOException {
    if (inbox.isPresent()) {
      inbox.get().look(environment.clock().instant());
    }
    Control control = register.control().orElse(null);
    Optional<LocalDate> due = dueClosing();
    // Before the first delivery, a closing would keep the base file out of its own month.
    if (due.isPresent()
        && held().isEmpty()
        && control != null
        && control.unfinished().isEmpty()
        && register.hasNotifications()
        && isClear()) {
      register.drainDoor(control);
      if (isClear()) {
        close(new ClosingSpan(control.marker().closedThrough(), due.get()));
      }
    }
    return true;
  }

  private void close(ClosingSpan span) throws IOException {
    LocalDate day = span.through();
    List<Alarm> alarms = List.of();
    if (schedule.orElseThrow().strict()) {
      alarms = register.closeUnlessAlarmed(day);
    } else {
      register.close(day);
    }
    if (alarms.isEmpty()) {
      environment.note("Closed through " + day + ".");
      return;
    }
    held = new HeldClosing(span, alarms);
    environment.note(
        "The closing through "
            + day
            + " is held until you run 'popreg close', because of "
            + Words.count(alarms.size(), "alarm")
            + ".");
    alarms.stream()
        .limit(ALARMS_NOTED)
        .forEach(alarm -> environment.note("Alarm: " + ClosingAnswer.describe(alarm)));
  }

  /** The closing that waits for an operator. Any closing by hand ends the wait. */
  Optional<HeldClosing> held() {
    LocalDate closed =
        register.control().map(control -> control.marker().closedThrough()).orElse(null);
    return Optional.ofNullable(held)
        .filter(closing -> Objects.equals(closing.span().closedBefore(), closed));
  }

  /** The day that the schedule would have closed by now, if it is still open. */
  Optional<LocalDate> dueClosing() {
    return schedule
        .map(daily -> daily.dueAt(LocalDateTime.now(environment.clock())))
        .filter(
            day -> register.control().filter(control -> control.marker().closes(day)).isEmpty());
  }

  private boolean isClear() throws IOException {
    return inbox.isEmpty() || inbox.get().isClear();
  }

  private Optional<DeliveryRefusedException> deliver(List<Path> files) throws IOException {
    try {
      Ingest.Outcome outcome = register.ingest(files);
      environment.note(
          "Took "
              + files.stream()
                  .map(file -> String.valueOf(file.getFileName()))
                  .collect(Collectors.joining(", "))
              + ": "
              + Words.count(outcome.rows(), "row")
              + ", "
              + Words.count(outcome.rejected())
              + " rejected.");
      return Optional.empty();
    } catch (DeliveryRefusedException e) {
      return Optional.of(e);
    }
  }
}
