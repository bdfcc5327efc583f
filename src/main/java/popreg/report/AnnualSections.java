package popreg.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.MeasureValue;
import popreg.demography.region.Region;
import popreg.language.Language;
import popreg.language.Notes;
import popreg.register.supplement.Education;

/** Fills in the report's sections on households, fertility and life expectancy by group. */
final class AnnualSections {
  private final Page page;
  private final Language language;
  private final AnnualSummary summary;
  private final int year;

  AnnualSections(Page page, AnnualSummary summary, int year) {
    this.page = page;
    language = page.language();
    this.summary = summary;
    this.year = year;
  }

  void fill() {
    households();
    fertility();
    Map<Education, List<LifeTable>> levels = summary.byEducation();
    expectancies(
        "education",
        levels.keySet().stream().map(level -> language.heading("code." + level.code())).toList(),
        List.copyOf(levels.values()));
    Map<Region, List<LifeTable>> counties = summary.byCounty();
    expectancies(
        "counties",
        counties.keySet().stream().map(summary::name).toList(),
        List.copyOf(counties.values()));
  }

  private void households() {
    if (summary.households() == 0) {
      page.explain("households", "report.households.none");
    } else {
      page.fill(
          "households-lead", "report.households.lead", language.count(summary.households()), year);
      page.slot("households").appendChild(new AnnualCharts(language).households(summary));
    }
  }

  private void fertility() {
    List<MeasureValue> total = summary.measure(Indicator.TOTAL_FERTILITY);
    if (total.isEmpty()) {
      page.explain("fertility", "report.fertility.none");
    } else {
      page.slot("fertility-lead")
          .text(
              Notes.join(
                  language.text(
                      "report.fertility.lead", year, language.decimal(total.get(0).value(), 2)),
                  language.note(total.get(0).note())));
      page.slot("fertility")
          .appendChild(
              new AnnualCharts(language)
                  .fertility(summary.measure(Indicator.FERTILITY_RATE_BY_AGE_AT_YEAR_END)));
    }
  }

  private void expectancies(String slot, List<String> labels, List<List<LifeTable>> groups) {

    if (groups.isEmpty()) {
      page.explain(slot, "report." + slot + ".none");
      return;
    }
    page.fill(slot + "-lead", "report.expectancies.lead", groups.get(0).get(0).scope().period());
    if (groups.stream().flatMap(List::stream).anyMatch(LifeTable::isMade)) {
      page.slot(slot)
          .appendChild(
              new AnnualCharts(language)
                  .expectancies(
                      language.text("report." + slot),
                      language.text("report." + slot + ".axis"),
                      labels,
                      groups));
    } else {
      page.explain(slot, "report.expectancies.none");
    }
    Map<String, List<String>> whomByNote = new LinkedHashMap<>();
    for (int row = 0; row < groups.size(); row++) {
      for (LifeTable table : groups.get(row)) {
        whomByNote
            .computeIfAbsent(table.note(), unused -> new ArrayList<>())
            .add(labels.get(row) + " (" + language.text("code." + table.sex()) + ")");
      }
    }
    whomByNote.remove("");
    whomByNote.forEach(
        (note, whom) -> page.note(slot, String.join(", ", whom) + ". " + language.note(note)));
  }
}
