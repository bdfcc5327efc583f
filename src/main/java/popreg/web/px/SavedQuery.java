package popreg.web.px;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import popreg.language.Language;

/**
 * A question that can be asked again. It holds no figures, and an expression such as {@code top(1)}
 * is worked out anew each time.
 *
 * @param options its {@code outputFormatParams}
 */
record SavedQuery(
    String table, PxRequest request, Language language, PxFormat format, List<String> options) {
  private static final String BAD_BODY =
      "The body must be JSON such as {\"tableId\": \"deaths\", \"language\": \"en\", \"selection\": {\"selection\": []}}.";

  /** Reads PxWeb's {@code SavedQuery}. One in no known language gets the given one. */
  static SavedQuery of(byte[] body, Language usual) {
    JsonNode json = PxRequest.parse(body, BAD_BODY);
    JsonNode selection = PxRequest.field(json, "selection");
    if (!PxRequest.field(json, "tableId").isTextual() || !selection.isObject()) {
      throw Problem.badRequest(BAD_BODY);
    }
    return new SavedQuery(
        PxRequest.field(json, "tableId").asText(),
        PxRequest.of(selection, PxRequest.USUAL),
        Language.of(PxRequest.field(json, "language").asText("")).orElse(usual),
        PxFormat.named(PxRequest.field(json, "outputFormat").asText(PxFormat.JSON_STAT.code())),
        PxGrid.options(PxRequest.texts(PxRequest.field(json, "outputFormatParams"))));
  }

  ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("tableId", table)
            .put("language", language.code())
            .put("outputFormat", format.code());
    options.forEach(json.putArray("outputFormatParams")::add);
    return json.set("selection", request.json());
  }
}
