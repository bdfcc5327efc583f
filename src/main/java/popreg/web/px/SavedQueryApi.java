package popreg.web.px;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.language.Language;

/**
 * The answers under {@code /savedqueries}. The figures are the caller's, whoever saved the query.
 */
public record SavedQueryApi(SavedQueries queries) {
  /** Refuses a query that the caller could not run. */
  public PxApi.Reply save(PxApi.Call call) {
    SavedQuery query = SavedQuery.of(call.body(), call.language());
    PxSelection selection = select(query, call);
    selection.checkSize();
    SavedQuery checked =
        new SavedQuery(
            selection.table().id(),
            query.request(),
            query.language(),
            query.format(),
            query.options());
    return describe(queries.save(checked, call.precision()), checked, call);
  }

  public PxApi.Reply query(PxApi.Call call) {
    return describe(call.id(), queries.open(call.id(), call.precision()), call);
  }

  private static PxApi.Reply describe(String id, SavedQuery query, PxApi.Call call) {
    ObjectNode answer =
        JsonNodeFactory.instance
            .objectNode()
            .put("language", query.language().code())
            .put("id", id);
    answer.set("savedQuery", query.json().put("id", id));
    ArrayNode links = answer.putArray("links");
    String self = call.base() + "/savedqueries/" + id;
    PxApi.link(links, "self", self, query.language());
    Stream.of("data", "selection")
        .forEach(part -> PxApi.link(links, part, self + "/" + part, query.language()));
    return PxApi.Reply.of(answer, "");
  }

  public PxApi.Reply data(PxApi.Call call) {
    SavedQuery query = queries.open(call.id(), call.precision());
    List<String> options = PxGrid.options(call.parameters().list("outputFormatParams"));
    return call.parameters()
        .text("outputFormat")
        .map(PxFormat::named)
        .orElse(query.format())
        .reply(select(query, call), options.isEmpty() ? query.options() : options);
  }

  public PxApi.Reply selection(PxApi.Call call) {
    return PxApi.codes(
        select(queries.open(call.id(), call.precision()), call),
        "/savedqueries/" + call.id() + "/selection",
        "saved selection");
  }

  /** A saved query is for whole periods, so the call's own days and selections do not count. */
  private static PxSelection select(SavedQuery query, PxApi.Call call) {
    Language language = call.parameters().language().orElse(query.language());
    PxApi.Call own =
        new PxApi.Call(
            call.tables(),
            call.precision(),
            call.site().in(language),
            query.table(),
            new Parameters(Map.of()),
            new byte[0]);
    return PxSelection.of(PxApi.find(own), query.request());
  }
}
