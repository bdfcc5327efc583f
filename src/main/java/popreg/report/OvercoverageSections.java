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
import popreg.register.Sex;
import popreg.tables.Cube;
import popreg.tables.Words;

/** Fills in the report's sections on overcoverage. */
final class OvercoverageSections {
  private static final String MORTALITY = "overcoverage-mortality";

  private final Page page;
  private final OvercoverageSummary summary;

  OvercoverageSections(Page page, OvercoverageSummary summary) {
    this.page = page;
    this.summary = summary;
  }

  void fill() {
    if (!summary.missing().isEmpty()) {
      page.explain("overcoverage-missing", String.join(" ", summary.missing()));
    }
    if (summary.estimates().isEmpty()) {
      page.document().select(".needs-study").remove();
      return;
    }
    years();
    page.slot("overcoverage-time").appendChild(OvercoverageCharts.overTime(summary.estimates()));
    StudyYear year = summary.shownYear();
    groups(year);
    mortality(year, requireNonNull(summary.effects().get(year)));
  }

  private void years() {
    Map<String, List<String>> yearsByNote = new LinkedHashMap<>();
    for (Estimate estimate : summary.estimates()) {
      List<String> cells = new ArrayList<>();
      Stream.of(Mark.values()).forEach(mark -> cells.add(Words.count(estimate.count(mark))));
      cells.add(
          Words.figure(
              Estimate.perCent(estimate.count(Mark.ESTIMATED), estimate.count(Mark.POPULATION))));
      cells.add(estimate.study().status().code());
      cells.add(estimate.nowcast().map(Words::nowcast).orElse(Words.NO_FIGURE));
      String year = Integer.toString(estimate.year());
      page.row("overcoverage-years", year, cells);
      yearsByNote.computeIfAbsent(estimate.study().note(), unused -> new ArrayList<>()).add(year);
    }
    yearsByNote.remove("");
    yearsByNote.forEach(
        (note, years) -> page.note("overcoverage-notes", String.join(", ", years) + ". " + note));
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
    page.slot("overcoverage-groups-lead")
        .text(
            "The estimate as a share of each group on 31 December "
                + year.year()
                + " ("
                + year.status().code()
                + ").");
    if (rates.isEmpty()) {
      page.explain("overcoverage-groups", "No group has enough residents.");
    } else {
      page.slot("overcoverage-groups").appendChild(OvercoverageCharts.byGroup(rates));
    }
  }

  private String label(String variable, String code) {
    return switch (variable) {
      case "sex" -> Words.label(Words.people(Sex.valueOf(code)));
      case "age" -> "Aged " + code;
      default -> "Born " + born(code);
    };
  }

  private String born(String region) {
    return switch (region) {
      case OvercoverageEffect.EVERYONE -> "anywhere";
      case OvercoverageEffect.ABROAD -> "abroad";
      case "home" -> "in " + summary.country();
      case "nordic" -> "in other Nordics";
      case "europe" -> "in the rest of Europe";
      case "other" -> "elsewhere";
      default -> "in no stated country";
    };
  }

  private void mortality(StudyYear year, List<OvercoverageEffect> effects) {
    if (effects.stream()
        .allMatch(effect -> effect.measure() == OvercoverageEffect.Quantity.POPULATION)) {
      page.explain(MORTALITY, "Rates without the overcoverage need two study years in a row.");
      return;
    }
    page.slot(MORTALITY + "-lead")
        .text(
            "The official figure for "
                + year.year()
                + " ("
                + year.status().code()
                + "), and after the arrow the same without the estimated overcoverage. Deaths and births are unchanged.");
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
                Words.label(born(region)),
                List.of(
                    pair(own, OvercoverageEffect.Quantity.POPULATION, null),
                    pair(own, OvercoverageEffect.Quantity.DEATH_RATE, null),
                    pair(own, OvercoverageEffect.Quantity.TOTAL_FERTILITY, Sex.F),
                    pair(own, OvercoverageEffect.Quantity.LIFE_EXPECTANCY_AT_30, Sex.F),
                    pair(own, OvercoverageEffect.Quantity.LIFE_EXPECTANCY_AT_30, Sex.M))));
    if (page.slot(MORTALITY).select("td").text().matches(".*[*" + Words.NO_FIGURE + "].*")) {
      page.note(
          MORTALITY,
          "A star marks an uncertain figure, and a dash one that is withheld or cannot be worked out; overcoverage-effects.csv says why.");
    }
  }

  private static String pair(
      List<OvercoverageEffect> effects, OvercoverageEffect.Quantity measure, @Nullable Sex sex) {
    Function<@Nullable Double, String> text =
        value ->
            value == null
                ? Words.NO_FIGURE
                : measure == OvercoverageEffect.Quantity.POPULATION
                    ? Charts.whole(value)
                    : Words.years(value);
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
        .orElse(Words.NO_FIGURE);
  }
}
