package popreg.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import popreg.register.review.Alarm;

/**
 * How the service and its feed are doing. Its counts of findings are exact, and not for the public.
 *
 * @param failing the names of the background tasks that have a problem
 * @param leads whether this instance passes producers' records and publishes the annual results
 * @param lag about how many records have yet to be counted
 * @param overdueClosing null if no scheduled closing is due; it does not affect readiness, since
 *     the published figures can still be served
 * @param heldClosing null unless alarms hold the scheduled closing
 */
public record Health(
    boolean ready,
    List<String> failing,
    boolean leads,
    @Nullable LocalDate closedThrough,
    long lag,
    long rejected,
    long held,
    long warnings,
    int unfinishedFiles,
    int inboxWaiting,
    int inboxRefused,
    @Nullable OverdueClosing overdueClosing,
    @Nullable HeldClosing heldClosing) {

  /** How many of the alarms that hold the closing this check has raised. */
  long alarms(Alarm.Check check) {
    return heldClosing == null
        ? 0
        : heldClosing.alarms().stream().filter(alarm -> alarm.rule() == check).count();
  }

  boolean hasClosingAlarm() {
    return overdueClosing != null && overdueClosing.isAlarm();
  }

  ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("status", ready ? "ready" : failing.isEmpty() ? "waiting" : "failing");
    failing.forEach(json.putArray("failing")::add);
    json.put("leads", leads)
        .put("closed_through", Objects.toString(closedThrough, null))
        .put("lag", lag)
        .put("rejected", rejected)
        .put("unfinished_files", unfinishedFiles);
    json.putObject("findings").put("held", held).put("warning", warnings);
    json.putObject("inbox").put("waiting", inboxWaiting).put("refused", inboxRefused);
    ArrayNode alarms = json.putArray("alarms");
    if (hasClosingAlarm()) {
      alarms.add("closing_overdue");
    }
    json.putNull("held_closing");
    if (heldClosing != null) {
      alarms.add("closing_held");
      // The alarms' regions and exact figures are not for a route that needs no token.
      ObjectNode rules =
          json.putObject("held_closing")
              .put("day", heldClosing.span().through().toString())
              .putObject("rules");
      heldClosing.alarms().stream()
          .map(Alarm::rule)
          .distinct()
          .forEach(check -> rules.put(check.code(), alarms(check)));
    }
    json.putNull("overdue_closing");
    if (overdueClosing != null) {
      ArrayNode obstacles =
          json.putObject("overdue_closing")
              .put("day", overdueClosing.day().toString())
              .put("seconds", overdueClosing.late().toSeconds())
              .putArray("waits_for");
      overdueClosing.obstacles().forEach(obstacle -> obstacles.add(obstacle.code()));
    }
    return json;
  }
}
