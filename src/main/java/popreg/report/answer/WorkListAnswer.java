package popreg.report.answer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import popreg.formats.TextTable;
import popreg.language.Language;
import popreg.register.Coded;
import popreg.register.Finding;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.tables.Words;
import popreg.warehouse.WorkList;

/** Findings and rejections with their remedies, for people and as JSON. */
public final class WorkListAnswer {
  private WorkListAnswer() {}

  public static Answer of(WorkList list) {
    Answer answer = new Answer();
    ArrayNode kinds = answer.json().putArray("kinds");
    list.findingCounts()
        .forEach((rule, count) -> addKind(rule, rule.effect(), count, kinds, answer));
    list.rejectionCounts()
        .forEach((reason, count) -> addKind(reason, WorkList.REJECTED, count, kinds, answer));
    if (kinds.isEmpty()) {
      answer.line("There are no such findings or rejections.");
    }
    addFindings(list, answer);
    addRejections(list, answer);
    return answer;
  }

  private static void addKind(
      Coded rule, String effect, long count, ArrayNode json, Answer answer) {
    String remedy = Language.ENGLISH.text("remedy." + rule.code());
    json.addObject()
        .put("rule", rule.code())
        .put("effect", effect)
        .put("count", count)
        .put("remedy", remedy);
    answer.line(rule.code() + " (" + effect + "): " + Words.count(count));
    answer.line("  " + remedy);
  }

  private static void addFindings(WorkList list, Answer answer) {
    ArrayNode json = answer.json().putArray("findings");
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("person", "id", "rule", "from", "message")));
    for (WorkList.Item item : list.findings()) {
      Finding finding = item.finding();
      Origin origin = item.origin();
      String id = item.concealment().hidesId(finding.id()) ? "hidden" : finding.id();
      ObjectNode row =
          json.addObject()
              .put("person", finding.person())
              .put("id", id)
              .put("effect", finding.rule().effect())
              .put("rule", finding.rule().code())
              .put("message", finding.message());
      if (origin != null) {
        put(origin, row);
      }
      rows.add(
          List.of(
              finding.person(),
              id,
              finding.rule().code(),
              origin == null ? "" : DeliveriesAnswer.describe(origin),
              finding.message()));
    }
    addTable(rows, list.findingCounts().values(), "finding", answer);
  }

  private static void addRejections(WorkList list, Answer answer) {
    ArrayNode json = answer.json().putArray("rejections");
    List<List<String>> rows = new ArrayList<>(List.of(List.of("rule", "from", "reason")));
    for (Rejection rejection : list.rejections()) {
      put(rejection.origin(), json.addObject().put("rule", rejection.code().code()))
          .put("reason", rejection.reason());
      rows.add(
          List.of(
              rejection.code().code(),
              DeliveriesAnswer.describe(rejection.origin()),
              rejection.reason()));
    }
    addTable(rows, list.rejectionCounts().values(), "rejection", answer);
  }

  private static ObjectNode put(Origin origin, ObjectNode json) {
    return json.put("delivery", origin.delivery())
        .put("file", origin.file())
        .put("line", origin.line());
  }

  private static void addTable(
      List<List<String>> rows, Collection<Long> counts, String noun, Answer answer) {
    long left = counts.stream().mapToLong(Long::longValue).sum() - (rows.size() - 1);
    if (rows.size() > 1) {
      answer.line("");
      TextTable.aligned(rows, rows.get(0).size()).forEach(answer::line);
      if (left > 0) {
        answer.line("and " + Words.count(left, "more " + noun) + ": raise --limit, or filter");
      }
    }
  }
}
