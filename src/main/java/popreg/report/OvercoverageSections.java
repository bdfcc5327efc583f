package popreg.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.OvercoverageEffect;
import popreg.demography.overcoverage.StudyYear;
import popreg.language.Language;
import popreg.register.Sex;
import popreg.tables.Cube;
import popreg.tables.Words;

/** Fills in the report's sections on overcoverage. */
final class OvercoverageSections {
  private static final String MORTALITY = "overcoverage-mortality";

  private final Page page;
  private final Language language;
  private final OvercoverageSummary summary;

  OvercoverageSections(Page page, OvercoverageSummary summary) {
    this.page = page;
    language = page.language();
    this.summary = summary;
  }

  void fill() {
    if (!summary.missing().isEmpty()) {
      page.slot("overcoverage-missing")
          .appendElement("p")
          .addClass("none")
          .text(language.note(String.join(" ", summary.missing())));
    }
    if (summary.estimates().isEmpty()) {
      page.document().select(".needs-study").remove();
      return;
    }
    years();
    page.slot("overcoverage-time")
        .appendChild(new OvercoverageCharts(language).overTime(summary.estimates()));
    StudyYear year = summary.shownYear();
    groups(year);
    mortality(year, requireNonNull(summary.effects().get(year)));
  }

  private void years() {
    Map<String, List<String>> yearsByNote = new LinkedHashMap<>();
    for (Estimate estimate : summary.estimates()) {
      List<String> cells = new ArrayList<>();
      Stream.of(Mark.values()).forEach(mark -> cells.add(language.count(estimate.count(mark))));
      cells.add(
          language.figure(
              Estimate.perCent(estimate.count(Mark.ESTIMATED), estimate.count(Mark.POPULATION))));
      cells.add(status(estimate.study()));
      cells.add(
          estimate
              .nowcast()
              .map(nowcast -> Words.nowcast(nowcast, language))
              .orElse(Language.NO_FIGURE));
      String year = Integer.toString(estimate.year());
      page.row("overcoverage-years", year, cells);
      yearsByNote.computeIfAbsent(estimate.study().note(), unused -> new ArrayList<>()).add(year);
    }
    yearsByNote.remove("");
    yearsByNote.forEach(
        (note, years) ->
            page.note("overcoverage-notes", String.join(", ", years) + ". " + language.note(note)));
  }

  private String status(StudyYear year) {
    return language.text("code." + year.status().code());
  }

  private void groups(StudyYear year) {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (Cube table : summary.groups()) {
      for (int position = 0; position < table.values().size(); position++) {
        if (table.values().get(position) instanceof BigDecimal rate) {
          rates.put(
              label(table.dimensions().get(1).name(), table.cell(position).get(1).code()),
              rate.doubleValue());
        }
      }
    }
    page.fill("overcoverage-groups-lead", "report.groups.lead", year.year(), status(year));
    if (rates.isEmpty()) {
      page.explain("overcoverage-groups", "report.groups.none");
    } else {
      page.slot("overcoverage-groups").appendChild(new OvercoverageCharts(language).byGroup(rates));
    }
  }

  private String label(String variable, String code) {
    return switch (variable) {
      case "sex" -> language.heading("code." + Sex.valueOf(code));
      case "age" -> language.text("report.aged", code);
      default -> language.text("report.born") + " " + born(code);
    };
  }

  private String born(String region) {
    String key =
        switch (region) {
          case OvercoverageEffect.EVERYONE -> "all";
          case OvercoverageEffect.ABROAD -> "abroad";
          default -> region;
        };
    return language.text(
        language.has("report.born." + key) ? "report.born." + key : "report.born.missing",
        page.labels().country());
  }

  private void mortality(StudyYear year, List<OvercoverageEffect> effects) {
    if (effects.stream()
        .allMatch(effect -> effect.measure() == OvercoverageEffect.Quantity.POPULATION)) {
      page.explain(MORTALITY, "report.effects.none");
      return;
    }
    page.fill(MORTALITY + "-lead", "report.effects.lead", year.year(), status(year));
    Map<String, List<OvercoverageEffect>> byRegion =
        effects.stream()
            .filter(effect -> effect.ages().isEmpty())
            .collect(
                Collectors.groupingBy(
                    OvercoverageEffect::birthRegion, LinkedHashMap::new, Collectors.toList()));
    byRegion.forEach(
        (region, own) ->
            page.row(
                "overcoverage-effects",
                language.capitalised(born(region)),
                List.of(
                    pair(own, OvercoverageEffect.Quantity.POPULATION, null),
                    pair(own, OvercoverageEffect.Quantity.DEATH_RATE, null),
                    pair(own, OvercoverageEffect.Quantity.TOTAL_FERTILITY, Sex.F),
                    pair(own, OvercoverageEffect.Quantity.LIFE_EXPECTANCY_AT_30, Sex.F),
                    pair(own, OvercoverageEffect.Quantity.LIFE_EXPECTANCY_AT_30, Sex.M))));
    if (page.slot(MORTALITY).select("td").text().matches(".*[*" + Language.NO_FIGURE + "].*")) {
      page.note(MORTALITY, language.text("report.effects.signs"));
    }
  }

  private String pair(
      List<OvercoverageEffect> effects, OvercoverageEffect.Quantity measure, @Nullable Sex sex) {
    Function<@Nullable Double, String> text =
        value ->
            value == null
                ? Language.NO_FIGURE
                : measure == OvercoverageEffect.Quantity.POPULATION
                    ? language.whole(value)
                    : language.decimal(value, 2);
    return effects.stream()
        .filter(
            effect ->
                effect.measure() == measure && effect.sex() == sex && effect.official() != null)
        .findFirst()
        .map(
            effect ->
                text.apply(effect.official())
                    + " → "
                    + text.apply(effect.withoutOvercoverage())
                    + (effect.note().isEmpty() ? "" : "*"))
        .orElse(Language.NO_FIGURE);
  }
}
