package popreg.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.measure.Indicator;
import popreg.demography.measure.MeasureValue;
import popreg.demography.region.Region;
import popreg.register.supplement.Education;
import popreg.tables.Words;

/** Fills in the report's sections on households, fertility and life expectancy by group. */
final class AnnualSections {
  private final Page page;
  private final AnnualSummary summary;
  private final int year;

  AnnualSections(Page page, AnnualSummary summary, int year) {
    this.page = page;
    this.summary = summary;
    this.year = year;
  }

  void fill() {
    households();
    fertility();
    Map<Education, List<LifeTable>> levels = summary.byEducation();
    expectancies(
        "education",
        "Life expectancy by education",
        "Years left at 30",
        levels.keySet().stream().map(level -> Words.label(level.code())).toList(),
        List.copyOf(levels.values()),
        "These tables need a whole year, and yearly facts with education for the year before it.");
    Map<Region, List<LifeTable>> counties = summary.byCounty();
    expectancies(
        "counties",
        "Life expectancy by county",
        "Years at birth",
        counties.keySet().stream().map(summary::name).toList(),
        List.copyOf(counties.values()),
        "These tables need five whole years, and municipalities that belong to counties.");
  }

  private void households() {
    if (summary.households() == 0) {
      page.explain("households", "Households need a final year, and addresses with a property.");
    } else {
      page.slot("households-lead")
          .text(
              Words.count(summary.households(), "household")
                  + " on 31 December "
                  + year
                  + ", by type.");
      page.slot("households").appendChild(AnnualCharts.households(summary));
    }
  }

  private void fertility() {
    List<MeasureValue> total = summary.measure(Indicator.TOTAL_FERTILITY);
    if (total.isEmpty()) {
      page.explain(
          "fertility",
          "Fertility needs a whole year, women aged 15-49, and births that name their mothers.");
    } else {
      page.slot("fertility-lead")
          .text(
              ("Total fertility in "
                      + year
                      + " was "
                      + Words.years(total.get(0).value())
                      + " children per woman. "
                      + total.get(0).note())
                  .strip());
      page.slot("fertility")
          .appendChild(
              AnnualCharts.fertility(summary.measure(Indicator.FERTILITY_RATE_BY_AGE_AT_YEAR_END)));
    }
  }

  private void expectancies(
      String slot,
      String description,
      String unit,
      List<String> labels,
      List<List<LifeTable>> groups,
      String needs) {
    if (groups.isEmpty()) {
      page.explain(slot, needs);
      return;
    }
    page.slot(slot + "-lead")
        .text(
            "At the death risks of "
                + groups.get(0).get(0).scope().period()
                + ", with 95% confidence intervals.");
    if (groups.stream().flatMap(List::stream).anyMatch(LifeTable::isMade)) {
      page.slot(slot).appendChild(AnnualCharts.expectancies(description, unit, labels, groups));
    } else {
      page.explain(slot, "No group is large enough for a table.");
    }
    Map<String, List<String>> whomByNote = new LinkedHashMap<>();
    for (int row = 0; row < groups.size(); row++) {
      for (LifeTable table : groups.get(row)) {
        whomByNote
            .computeIfAbsent(table.note(), unused -> new ArrayList<>())
            .add(labels.get(row) + " (" + Words.people(table.sex()) + ")");
      }
    }
    whomByNote.remove("");
    whomByNote.forEach((note, whom) -> page.note(slot, String.join(", ", whom) + ". " + note));
  }
}
