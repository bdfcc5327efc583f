package popreg.app;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Cluster;
import popreg.kafka.Door;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.warehouse.Manifest;

/** Closes a register through a day, which issues the releases and snapshots that fall due. */
public final class Close {
  private static final Duration LONGEST_STALL = Duration.ofMinutes(5);

  private Close() {}

  /** Where the register stands after a closing, and the alarms of the closing's macro checks. */
  public record Outcome(Manifest register, List<Alarm> alarms) {}

  /**
   * Returns once all that the closing makes due exists.
   *
   * @param day null to close no day
   * @param abandon whether to end first any delivery that was cut off
   */
  public static Outcome run(Register register, @Nullable LocalDate day, boolean abandon)
      throws IOException {
    Control before = register.control();
    if (day != null && before.marker().closes(day)) {
      register.environment().note(day + " is already closed.");
    } else if (day != null) {
      drainDoor(register, before);
    }
    Manifest closed = new CatchUp(register).all(mark(register, day, abandon, null));
    return new Outcome(
        closed,
        day == null
            ? List.of()
            : ClosingReview.alarmsAfter(
                register, new ClosingSpan(before.marker().closedThrough(), day)));
  }

  /** The same for a closing that has been reviewed. It refuses if deliveries have changed since. */
  public static Outcome run(Register register, ClosingReview review, boolean abandon)
      throws IOException {
    return new Outcome(
        new CatchUp(register).all(mark(register, review.span().through(), abandon, review)),
        review.alarms());
  }

  /** Writes the closing to the journal, and leaves its work to be done. */
  public static Control mark(
      Register register, @Nullable LocalDate day, boolean abandon, @Nullable ClosingReview review) {
    LocalDate today = register.environment().today();
    return register
        .journal()
        .change(
            open -> {
              if (review != null && !review.holdsFor(open)) {
                throw new RefusedException(
                    "A delivery came or went while the checks ran, so nothing was closed. Try again.");
              }
              Control ended = abandon ? open.abandon() : open;
              return day == null ? ended : ended.close(day, today);
            });
  }

  /**
   * Returns once all that producers have sent so far is in the journal, so that a closing leaves
   * none out.
   */
  public static void drainDoor(Register register, Control control) throws IOException {
    Cluster cluster = register.cluster();
    register.require(Need.INPUTS, Need.NOTIFICATIONS);
    register.completeTopics(control);
    List<Long> ends = Door.ends(cluster);
    Instant moved = Instant.now();
    long before = 0;
    for (long left = Door.waiting(cluster, ends); left > 0; left = Door.waiting(cluster, ends)) {
      moved = left == before ? moved : Instant.now();
      before = left;
      if (register.data().hasServiceEnded() || Instant.now().isAfter(moved.plus(LONGEST_STALL))) {
        throw new RefusedException(
            "Records in "
                + cluster.nameOf(Topic.NOTIFICATIONS)
                + " have yet to be read, so nothing was closed. Check the service and the schema registry, and try again.");
      }
      if (register.topology().isRunElsewhere(control.settings())) {
        Sleep.of(Sleep.BRIEFLY);
      } else {
        NotificationReader reader =
            register.upgraded(control).reader(register.environment().today());
        try (Door door = new Door(cluster, register.environment().notes())) {
          door.passAll(reader);
        }
      }
    }
  }
}
