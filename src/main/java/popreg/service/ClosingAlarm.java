package popreg.service;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import popreg.web.OverdueClosing;
import popreg.web.OverdueClosing.Obstacle;

/**
 * Says when a scheduled closing does not happen, and why. It must be fed by another thread than the
 * one that closes, since that one may be what is stuck.
 */
final class ClosingAlarm {
  private static final Logger LOG = LoggerFactory.getLogger(ClosingAlarm.class);

  private final Consumer<String> note;
  private final Set<Obstacle> reported = EnumSet.noneOf(Obstacle.class);
  private @Nullable LocalDate reportedDay;
  private @Nullable Instant dueSince;
  private volatile @Nullable OverdueClosing overdue;

  ClosingAlarm(Consumer<String> note) {
    this.note = note;
  }

  @Nullable OverdueClosing overdue() {
    return overdue;
  }

  /** Reports once for each day that is due, and again when something new is in the way. */
  void observe(Instant now, Optional<LocalDate> due, List<Obstacle> obstacles) {
    if (due.isEmpty()) {
      if (reportedDay != null) {
        note.accept("The scheduled closing is no longer overdue.");
      }
      overdue = null;
      dueSince = null;
      reportedDay = null;
      return;
    }
    dueSince = dueSince == null ? now : dueSince;
    OverdueClosing closing =
        new OverdueClosing(due.get(), Duration.between(dueSince, now), obstacles);
    overdue = closing;
    boolean newDay = !closing.day().equals(reportedDay);
    if (closing.isAlarm() && (newDay || !reported.containsAll(obstacles))) {
      if (newDay) {
        reported.clear();
      }
      reportedDay = closing.day();
      reported.addAll(obstacles);
      String alarm = describe(closing);
      LOG.warn("{}", alarm);
      note.accept(alarm);
    }
  }

  private static String describe(OverdueClosing closing) {
    return "Alarm: the closing through "
        + closing.day()
        + " is overdue, and no release is issued without it. "
        + (closing.obstacles().isEmpty()
            ? "Check the cluster, and look in popreg.log."
            : closing.obstacles().stream()
                .map(ClosingAlarm::advice)
                .collect(Collectors.joining(" ")));
  }

  private static String advice(Obstacle obstacle) {
    return switch (obstacle) {
      case INBOX_FILE ->
          "A file in the inbox is still growing, is being read or waits for another: finish it or remove it.";
      case REFUSED_FILE ->
          "A file lies in the inbox's refused/: deliver a mended one, and remove it.";
      case UNFINISHED_DELIVERY ->
          "A delivery is unfinished: let it end, ingest its files again, or run 'close --abandon'.";
      case NO_NOTIFICATIONS -> "The register has no notifications yet: deliver the base file.";
      case PRODUCERS_RECORDS ->
          "Producers' records have yet to be read: check the schema registry, and their open transactions.";
      case OPERATOR ->
          "The macro checks have raised an alarm: see 'close --preview', and then close by hand.";
      case FAILING_DUTY -> "One of the service's background tasks fails: look in popreg.log.";
    };
  }
}
