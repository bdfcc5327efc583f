package popreg.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.app.Environment;
import popreg.app.Ingest;
import popreg.intake.DeliveryRefusedException;
import popreg.register.Control;
import popreg.tables.Words;

/**
 * Takes the inbox's files and makes the scheduled closings. One thread does both, so that no day is
 * closed while a file is waiting.
 */
final class InboxScheduler implements RetryingTask.Work {

  /** What the scheduler asks of a register. It lets the schedule be tested without a broker. */
  interface Target {
    /** Empty until there is a register. */
    Optional<Control> control();

    boolean hasNotifications();

    Ingest.Outcome ingest(List<Path> files) throws IOException;

    /** Returns once all that producers have sent is in the journal. */
    void drainDoor(Control control) throws IOException;

    void close(LocalDate day);
  }

  private final Target register;
  private final Optional<Inbox> inbox;
  private final Optional<ClosingSchedule> schedule;
  private final Environment environment;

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
        && control != null
        && control.unfinished().isEmpty()
        && register.hasNotifications()
        && isClear()) {
      register.drainDoor(control);
      if (isClear()) {
        register.close(due.get());
        environment.note("Closed through " + due.get() + ".");
      }
    }
    return true;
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
