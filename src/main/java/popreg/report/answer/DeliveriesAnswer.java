package popreg.report.answer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import popreg.formats.TextTable;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.NumberRanges;
import popreg.register.Origin;
import popreg.register.figures.Measure;
import popreg.tables.Words;
import popreg.warehouse.Generation;
import popreg.warehouse.WithdrawalEffect;

/** A register's deliveries, and what withdrawing one changes, for people and as JSON. */
public final class DeliveriesAnswer {
  private static final int FILES_NAMED = 3;

  private DeliveriesAnswer() {}

  public static Answer list(Generation generation) {
    Control control = generation.control();
    List<DeliverySummary> deliveries = generation.deliveries();
    Answer answer = new Answer();
    ArrayNode json = answer.json().putArray("deliveries");
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("number", "received", "state", "files", "rows", "rejected")));
    Set<String> unfinished = new HashSet<>(control.unfinished().keySet());
    // Of several deliveries with one unfinished file, it is the last that was cut off.
    Set<Long> cutOff = new HashSet<>();
    for (int i = deliveries.size() - 1; i >= 0; i--) {
      if (!control.isWithdrawn(deliveries.get(i).number())
          && unfinished.removeAll(deliveries.get(i).hashes())) {
        cutOff.add(deliveries.get(i).number());
      }
    }
    for (DeliverySummary delivery : deliveries) {
      boolean withdrawn = control.isWithdrawn(delivery.number());
      boolean open = cutOff.contains(delivery.number());
      put(delivery, json.addObject()).put("withdrawn", withdrawn).put("unfinished", open);
      rows.add(
          List.of(
              Long.toString(delivery.number()),
              received(delivery),
              withdrawn ? "withdrawn" : open ? "unfinished" : "counts",
              files(delivery),
              Words.count(delivery.rows()),
              Words.count(delivery.rejected())));
    }
    (deliveries.isEmpty()
            ? List.of("The register has had no delivery.")
            : TextTable.aligned(rows, 4))
        .forEach(answer::line);
    return answer;
  }

  private static ObjectNode put(DeliverySummary delivery, ObjectNode json) {
    delivery.fileNames().forEach(json.put("number", delivery.number()).putArray("files")::add);
    return json.put("rows", delivery.rows())
        .put("rejected", delivery.rejected())
        .put("received", received(delivery));
  }

  private static String received(DeliverySummary delivery) {
    return delivery.received().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static String files(DeliverySummary delivery) {
    List<String> names = delivery.fileNames();
    return names.size() <= FILES_NAMED
        ? String.join(", ", names)
        : names.get(0) + " and " + Words.count(names.size() - 1L) + " more";
  }

  /** For example "delivery 3, june.csv, line 12". */
  static String describe(Origin origin) {
    return name(origin.delivery()) + ", " + origin.file() + ", line " + origin.line();
  }

  private static String name(long delivery) {
    return delivery == Origin.PRODUCER ? "a producer" : "delivery " + delivery;
  }

  /** What a withdrawal changes. The same words serve before it and after it. */
  public static Answer effect(WithdrawalEffect effect) {
    Answer answer = new Answer();
    DeliverySummary delivery = effect.delivery();
    ObjectNode json = put(delivery, answer.json());
    answer.line(
        "Delivery",
        delivery.number() + ": " + files(delivery) + ", " + Words.count(delivery.rows(), "row"));
    answer.line(
        "Takes back",
        Words.count(effect.notifications(), "notification")
            + " about "
            + Words.count(effect.persons(), "person")
            + others(delivery));
    json.put("notifications", effect.notifications())
        .put("persons", effect.persons())
        .put("published", effect.published())
        .put("shown_in", effect.shownIn().toString());
    putByDelivery(effect.staying(), json.putObject("staying"));
    effect
        .staying()
        .forEach(
            (other, count) ->
                answer.line(
                    "Leaves",
                    Words.count(count, "notification") + " that " + name(other) + " also holds"));
    answer.line(
        "Population",
        effect.populationChange() == 0 ? "no change" : Words.signed(effect.populationChange()));
    json.put("population_change", effect.populationChange());
    addFlows(effect, answer);
    answer.line(
        "Issued releases",
        effect.published() == 0
            ? "none has used its notifications"
            : "have used "
                + Words.count(effect.published(), "notification")
                + " and stay as they are; "
                + effect.shownIn()
                + " shows the difference");
    addWarnings(effect, answer);
    return answer;
  }

  private static String others(DeliverySummary delivery) {
    Map<String, Long> rows = new TreeMap<>();
    delivery.files().stream()
        .filter(file -> !file.kind().equals("notifications"))
        .forEach(file -> rows.merge(file.kind(), file.rows(), Long::sum));
    return rows.entrySet().stream()
            .map(
                kind ->
                    kind.getKey().equals(DeliverySummary.NAVET)
                        ? ", " + Words.count(kind.getValue(), "Navet record")
                        : ", "
                            + Words.count(kind.getValue(), "row")
                            + " of "
                            + kind.getKey().replace('_', ' '))
            .collect(Collectors.joining())
        + (delivery.rejected() == 0 ? "" : ", " + Words.count(delivery.rejected(), "rejection"));
  }

  private static void putByDelivery(Map<Long, Long> counts, ObjectNode json) {
    counts.forEach((delivery, count) -> json.put(delivery.toString(), count));
  }

  private static void addFlows(WithdrawalEffect effect, Answer answer) {
    ObjectNode json = answer.json().putObject("changes");
    effect
        .changes()
        .forEach(
            (year, measures) -> {
              StringJoiner line = new StringJoiner(", ");
              measures.forEach(
                  (measure, change) -> {
                    if (measure != Measure.POPULATION && change != 0) {
                      json.withObjectProperty(year.toString()).put(measure.code(), change);
                      line.add(measure.code().replace('_', ' ') + " " + Words.signed(change));
                    }
                  });
              if (line.length() > 0) {
                answer.line("Events of " + year, line.toString());
              }
            });
  }

  private static void addWarnings(WithdrawalEffect effect, Answer answer) {
    putByDelivery(effect.blocked(), answer.json().putObject("rejected_for_its_ids"));
    effect
        .blocked()
        .forEach(
            (other, count) ->
                answer.line(
                    "Warning",
                    Words.count(count, "row")
                        + " of "
                        + name(other)
                        + " had ids that this delivery held. They stay rejected: send them again."));
    effect.dependentNavet().forEach(answer.json().putArray("dependent_navet_deliveries")::add);
    if (!effect.dependentNavet().isEmpty()) {
      answer.line(
          "Warning",
          "Later Navet records were read as changes to this delivery's. Unless they are all about other persons, withdraw their deliveries too ("
              + NumberRanges.of(effect.dependentNavet().stream().map(Math::toIntExact).toList())
              + "), and ingest those files again in their order.");
    }
    answer.json().put("unprotected", effect.unprotected());
    if (effect.unprotected() > 0) {
      answer.line(
          "Warning",
          "Only this delivery protects the identity of "
              + Words.count(effect.unprotected(), "person")
              + ". If that protection holds, deliver it again.");
    }
  }
}
