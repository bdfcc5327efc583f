package popreg.report.answer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.MarkedResident;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.OvercoverageRule;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.overcoverage.Verdict;
import popreg.language.Language;
import popreg.register.Control;
import popreg.tables.Words;
import popreg.warehouse.AnnualRegisters;
import popreg.warehouse.Generation;

/** Overcoverage for people and as JSON: the country's latest years, or one person's rules. */
public final class OvercoverageAnswer {
  /** The two provisional years, and the last that no longer changes. */
  private static final int YEARS_SHOWN = 3;

  private static final String LABEL = "Overcoverage";

  private OvercoverageAnswer() {}

  static String notYet(Control control) {
    return "Overcoverage has not been worked out from the latest input. Run 'popreg close "
        + control.marker().closedThrough()
        + "' again.";
  }

  /** The lines have the latest years, and JSON has them all. */
  static void addLatest(List<Estimate> estimates, List<String> missing, Answer answer) {
    estimates.stream()
        .skip(Math.max(0, estimates.size() - YEARS_SHOWN))
        .forEach(estimate -> answer.line(LABEL, describe(estimate)));
    missing.forEach(message -> answer.line(LABEL, message.replaceFirst("^" + LABEL + " ", "")));
    ObjectNode json = answer.json().putObject("overcoverage");
    ArrayNode years = json.putArray("years");
    for (Estimate estimate : estimates) {
      ObjectNode year = years.addObject().put("year", estimate.year());
      Stream.of(Mark.values()).forEach(mark -> year.put(mark.code(), estimate.count(mark)));
      year.put("status", estimate.study().status().code())
          .put("nowcast", estimate.nowcast().map(Nowcast::persons).orElse(null))
          .put("nowcast_low", estimate.nowcast().map(Nowcast::low).orElse(null))
          .put("nowcast_high", estimate.nowcast().map(Nowcast::high).orElse(null))
          .put("note", estimate.study().note());
    }
    missing.forEach(json.putArray("missing")::add);
  }

  private static String describe(Estimate estimate) {
    String note = estimate.study().note();
    return Words.count(estimate.count(Mark.ESTIMATED))
        + " in "
        + estimate.year()
        + " ("
        + estimate.study().status().code()
        + "), of "
        + Words.count(estimate.count(Mark.SUSPECTED))
        + " suspected"
        + estimate
            .nowcast()
            .map(nowcast -> "; nowcast " + Words.nowcast(nowcast, Language.ENGLISH))
            .orElse("")
        + (note.isEmpty() ? "" : ". " + note);
  }

  /**
   * Explains each study year up to that of the day, if one is given, in which the person is marked.
   */
  public static void addPerson(
      Generation generation, String person, @Nullable LocalDate on, Answer answer) {
    Control control = generation.control();
    if (control.finalYears().size() < 2 || control.supplements().inEffect() == 0) {
      return;
    }
    AnnualRegisters registers = generation.annualRegisters();
    List<StudyYear> years =
        registers.study().years().stream()
            .filter(year -> on == null || year.year() <= on.getYear())
            .toList();
    if (years.isEmpty()) {
      return;
    }
    List<MarkedResident> markings = registers.markings(person);
    ModelSettings settings = new ModelSettings(generation.manifest().supplements().settings());
    ArrayNode json = answer.json().putArray("overcoverage");
    answer.line("");
    for (StudyYear year : years) {
      markings.stream()
          .filter(marking -> marking.year() == year.year())
          .forEach(marking -> explain(year, marking, settings, answer, json.addObject()));
    }
    answer.line(
        json.isEmpty()
            ? "Overcoverage: this number is not suspected or marked in any study year through "
                + years.get(years.size() - 1).year()
                + "."
            : "The model estimates a total. It does not show that this person has left.");
  }

  private static void explain(
      StudyYear year,
      MarkedResident marking,
      ModelSettings settings,
      Answer answer,
      ObjectNode json) {
    List<Mark> marks = Stream.of(Mark.values()).filter(mark -> mark != Mark.POPULATION).toList();
    json.put("year", year.year())
        .put("status", year.status().code())
        .put("person", marking.number());
    marks.forEach(mark -> json.put(mark.code(), marking.has(mark)));
    answer.line(
        LABEL
            + " "
            + year.year()
            + " ("
            + year.status().code()
            + "): "
            + marks.stream().filter(marking::has).map(Mark::code).collect(Collectors.joining(", "))
            + (marking.number().equals(answer.json().path("person").asText())
                ? ""
                : "; as " + marking.number()));
    ArrayNode rules = json.putArray("rules");
    Verdict verdict = marking.verdict();
    if (verdict == null) {
      return;
    }
    json.put("inactive_from", verdict.firstInactive())
        .put("inactive_to", verdict.lastInactive())
        .put("weight_staying", verdict.staying())
        .put("weight_left", verdict.left());
    for (OvercoverageRule rule : verdict.fired()) {
      rules
          .addObject()
          .put("rule", rule.number())
          .put("name", rule.code())
          .put("side", rule.side().code())
          .put("weight", settings.weight(rule))
          .put("meaning", rule.meaning());
      answer.line(
          String.format(
              Locale.ROOT,
              "  Rule %2d  %-7s  weight %s  %s",
              rule.number(),
              rule.side().code(),
              plain(settings.weight(rule)),
              rule.meaning()));
    }
    answer.line(
        "  Inactive in "
            + verdict.firstInactive()
            + (verdict.lastInactive() > verdict.firstInactive() ? "-" + verdict.lastInactive() : "")
            + ". "
            + (verdict.firesNoRule()
                ? "No rule with a weight fires"
                : "Weight "
                    + plain(verdict.left())
                    + " for having left and "
                    + plain(verdict.staying())
                    + " for staying")
            + (verdict.isOvercoverage()
                ? ", so counted as overcoverage."
                : ", so counted as here."));
  }

  private static String plain(double weight) {
    return BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString();
  }
}
