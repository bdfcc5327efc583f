package popreg.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the service and its feed are doing. It tells nothing about the population.
 *
 * @param failing the names of the duties that have a problem
 * @param leads whether this instance passes producers' records and publishes the annual results
 * @param lag about how many records have yet to be counted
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
    int inboxRefused) {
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
    return json;
  }
}
