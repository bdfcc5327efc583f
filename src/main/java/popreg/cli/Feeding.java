package popreg.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.intake.DeliveryRefusedException;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.RefusedException;

/**
 * A service's deliveries and closings. One thread does both, so that no day is closed with a file
 * waiting.
 */
final class Feeding implements Chore.Duty {
  /** Every day at this time, the day that lies so many days back is closed. */
  record Schedule(int days, LocalTime time) {
    LocalDate dueAt(LocalDateTime now) {
      return now.toLocalDate().minusDays(days + (now.toLocalTime().isBefore(time) ? 1L : 0L));
    }
  }

  /** What a service is told to do by itself. Null is nothing. */
  record Orders(
      @Nullable Path inbox,
      ReadingOptions reading,
      Creation creation,
      @Nullable Schedule schedule) {}

  private final Register register;
  private final Watch watch;
  private final Orders orders;
  private final Terminal terminal;
  private final Optional<Inbox> inbox;

  Feeding(Register register, Watch watch, Orders orders, Terminal terminal) throws IOException {
    this.register = register;
    this.watch = watch;
    this.orders = orders;
    this.terminal = terminal;
    inbox =
        orders.inbox == null
            ? Optional.empty()
            : Optional.of(new Inbox(orders.inbox, this::deliver, terminal::note));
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
      inbox.get().look(Instant.now());
    }
    Control control = watch.control().orElse(null);
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    Optional<LocalDate> due = dueClosing(now);
    // Before the first delivery, a closing would keep the base file out of its own month.
    if (due.isPresent()
        && control != null
        && control.unfinished().isEmpty()
        && hasNotifications()
        && isClear()) {
      register.drainDoor(control);
      if (isClear()) {
        register.journal().change(open -> open.close(due.get(), now.toLocalDate()));
        terminal.note("Closed through " + due.get() + ".");
      }
    }
    return true;
  }

  /** The day that the schedule would have closed by now, if it is still open. */
  Optional<LocalDate> dueClosing(LocalDateTime now) {
    return Optional.ofNullable(orders.schedule)
        .map(schedule -> schedule.dueAt(now))
        .filter(day -> watch.control().filter(control -> control.marker().closes(day)).isEmpty());
  }

  boolean hasNotifications() {
    return watch.control().filter(control -> control.deliveries() > 0).isPresent()
        || !watch.runningCounts().isEmpty();
  }

  private boolean isClear() throws IOException {
    return inbox.isEmpty() || inbox.get().isClear();
  }

  private Optional<DeliveryRefusedException> deliver(List<Path> files) throws IOException {
    Ingestion ingestion = null;
    try {
      ingestion =
          new Ingestion(DeliveryOptions.of(files, orders.reading), null, orders.creation, terminal);
      Ingestion.Outcome outcome = ingestion.into(register, (span, calendar) -> Optional.empty());
      terminal.note(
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
    } catch (RefusedException | FileSystemException e) {
      if (ingestion != null && !ingestion.wasRefused()) {
        throw e;
      }
      return Optional.of(asRefusal(e, files));
    }
  }

  private static DeliveryRefusedException asRefusal(Exception failure, List<Path> files) {
    if (failure instanceof DeliveryRefusedException refusal) {
      return refusal;
    }
    String unreadable = failure instanceof FileSystemException e ? e.getFile() : null;
    return new DeliveryRefusedException(
        Failures.describe(failure),
        files.stream()
            .filter(file -> unreadable != null && Path.of(unreadable).startsWith(file))
            .findFirst()
            .orElse(null));
  }
}
