package popreg.report.answer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.register.Concealment;
import popreg.register.Field;
import popreg.register.History;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Origin;
import popreg.register.PersonState;
import popreg.register.Rule;
import popreg.register.Step;
import popreg.register.Timeline;
import popreg.tables.Words;

/** A person's state, and what became of each of the notifications behind it. */
public final class PersonAnswer {
  private static final Set<Field> DETAILS = EnumSet.range(Field.CORRECTS, Field.PREVIOUS);

  private final Answer answer = new Answer();
  private final Map<String, Step> steps = new HashMap<>();
  private final Map<String, List<Rule>> rules = new HashMap<>();
  private final LocalDate knownBy;
  private final Concealment concealment;

  /** What stands for each id that is left out, so that corrections can still be followed. */
  private final Map<String, String> hiddenIds = new HashMap<>();

  private PersonAnswer(Timeline timeline, LocalDate knownBy, Concealment concealment) {
    this.concealment = concealment;
    this.knownBy = knownBy;
    timeline.steps().forEach(step -> steps.put(step.notification().id(), step));
    timeline
        .findings()
        .forEach(
            finding ->
                rules
                    .computeIfAbsent(finding.id(), unused -> new ArrayList<>())
                    .add(finding.rule()));
  }

  /** A day that is null sets no limit. */
  public static Answer of(
      String person,
      History history,
      Map<KnownNotification, Origin> origins,
      Concealment concealment,
      @Nullable LocalDate on,
      @Nullable LocalDate known) {
    LocalDate knownBy = requireNonNullElse(known, LocalDate.MAX);
    Timeline timeline = history.knownBy(knownBy);
    PersonAnswer view = new PersonAnswer(timeline, knownBy, concealment);
    Answer answer = view.answer;
    answer.line(
        "Person",
        person + (on == null ? "" : " on " + on) + (known == null ? "" : ", as known on " + known));
    answer
        .json()
        .put("person", person)
        .put("on", Objects.toString(on, null))
        .put("known", Objects.toString(known, null));
    view.addState(timeline.on(requireNonNullElse(on, LocalDate.MAX)));

    answer.json().put("details_hidden", concealment.applies());
    if (concealment.applies()) {
      answer.line("Hidden", "addresses and relatives that a protected identity covers");
    }
    answer.line("");
    answer.line(row("Date", "Type", "Notified", "Known", "Id, outcome and fields"));
    ArrayNode entries = answer.json().putArray("history");
    history.entries().stream()
        .sorted(
            Comparator.comparing(
                KnownNotification::notification,
                Comparator.comparing(Notification::date)
                    .thenComparing(Notification::type)
                    .thenComparing(Notification::notified)
                    .thenComparing(Notification::id)))
        .forEach(
            entry -> view.addEntry(entry, requireNonNull(origins.get(entry)), entries.addObject()));
    return answer;
  }

  private void addState(PersonState state) {
    answer.line("Status", state.status().code());
    answer.json().put("status", state.status().code()).put("resident", state.isResident());
    for (Field field : DETAILS) {
      String text =
          field == Field.PREVIOUS
              ? requireNonNullElse(state.previous(), "")
              : field.textIn(state.personal(), state.address());
      if (!text.isEmpty() && !concealment.hides(field, text, state.address())) {
        answer.line(Words.label(field.code()), text);
        answer.json().put(field.code(), text);
      }
    }
  }

  private void addEntry(KnownNotification entry, Origin origin, ObjectNode json) {
    Notification notification = entry.notification();
    StringJoiner details = new StringJoiner(" ");
    for (Field field : Field.values()) {
      String text = shown(field, notification);
      if (!text.isEmpty() && field != Field.PERSON) {
        json.put(field.code(), text);
        if (DETAILS.contains(field)) {
          details.add(field.code() + "=" + text);
        }
      }
    }
    // An id that was withdrawn may have been used again.
    List<Rule> found =
        entry.countsOn(knownBy) ? rules.getOrDefault(notification.id(), List.of()) : List.of();
    String outcome = outcome(entry, found);
    json.put("known", entry.known().toString()).put("outcome", outcome);
    found.stream().map(Rule::code).forEach(json.putArray("findings")::add);
    String remarks =
        found.stream().map(rule -> " (" + rule.code() + ")").collect(Collectors.joining());
    answer.line(
        row(
            Field.DATE.textIn(notification),
            notification.type().code(),
            notification.notified(),
            entry.known(),
            shown(Field.ID, notification)
                + "  "
                + outcome.replace('_', ' ')
                + remarks
                + "  "
                + details));
    json.put("withdrawn", Objects.toString(entry.withdrawn(), null));
    // A file may be that of one place, and its lines those of one home.
    if (!concealment.applies()) {
      json.put("delivery", origin.delivery()).put("file", origin.file()).put("line", origin.line());
      answer.line(
          row(
              "",
              "",
              "",
              "",
              "from "
                  + DeliveriesAnswer.describe(origin)
                  + (entry.withdrawn() == null ? "" : "; withdrawn from " + entry.withdrawn())));
    }
  }

  private String shown(Field field, Notification notification) {
    String text = field.textIn(notification);
    if ((field == Field.ID || field == Field.CORRECTS) && concealment.hidesId(text)) {
      return hiddenIds.computeIfAbsent(text, unused -> "hidden-" + (hiddenIds.size() + 1));
    }
    return concealment.hides(field, text, notification.address()) ? "" : text;
  }

  private String outcome(KnownNotification entry, List<Rule> found) {
    Step step = steps.get(entry.notification().id());
    if (entry.known().isAfter(knownBy)) {
      return "not_yet_known";
    }
    if (!entry.countsOn(knownBy)) {
      return "withdrawn";
    }
    if (step != null) {
      return step.flow() ? "applied" : "applied_as_no_flow";
    }
    if (found.stream().anyMatch(Rule::holds)) {
      return "held";
    }
    return entry.notification().type() == NotificationType.ANNULMENT ? "annulment" : "not_in_force";
  }

  private static String row(String date, String type, Object notified, Object known, String rest) {
    return String.format("%-10s  %-14s  %-10s  %-10s  %s", date, type, notified, known, rest)
        .stripTrailing();
  }
}
