package popreg.intake.published;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.ObservedFlows;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ObservedYear;
import popreg.demography.projection.PublishedYear;
import popreg.demography.projection.StandardAges;
import popreg.register.Sex;

/** The births, deaths and migration that a history's files give, year by year. */
final class HistoryFlows {
  /** A municipality of this size has every flow in every year. */
  private static final int SURELY_EVENTS = 2000;

  private final HistoryRows rows;
  private final List<String> codes;
  private final List<String> keys;
  private final String countryKey;
  private final StandardAges standard;
  private final Consumer<String> note;
  private final Map<Integer, ObservedFlows> byYear = new HashMap<>();

  HistoryFlows(
      HistoryRows rows, HistoryRegions regions, StandardAges standard, Consumer<String> note) {
    this.rows = rows;
    this.standard = standard;
    this.note = note;
    codes = regions.codes();
    keys = regions.keys();
    countryKey = regions.country();
  }

  /** The municipalities' flows in the years that have been observed. */
  Map<Integer, ObservedFlows> byYear() {
    return byYear;
  }

  /** The country's year between two year-ends. The municipalities' flows in it are kept. */
  ObservedYear observe(int year, Cohorts before, Cohorts closing) {
    Map<Flow, double[]> totals = new EnumMap<>(Flow.class);
    Map<Flow, Cohorts> byAge = new EnumMap<>(Flow.class);
    for (Flow flow : Flow.values()) {
      Map<String, AgeRows> given = rows.of(flow.code(), year);
      List<AgeRows> local = keys.stream().filter(given::containsKey).map(given::get).toList();
      AgeRows country = given.get(countryKey);
      if (!local.isEmpty()) {
        totals.put(flow, totals(flow, year));
        byAge.put(flow, sum(flow, local));
      } else if (country != null) {
        byAge.put(flow, sum(flow, List.of(country)));
      } else if (!given.isEmpty()) {
        throw rows.refusal(
            flow.code(),
            "its "
                + flow.code()
                + " are for other regions than the population. Give them for the same municipalities, or for the country.");
      }
    }
    for (Flow flow : List.of(Flow.BIRTHS, Flow.DEATHS)) {
      Cohorts events = byAge.get(flow);
      if (events != null
          && !(flow == Flow.BIRTHS
              ? PublishedYear.birthsFit(events, closing)
              : PublishedYear.deathsFit(events, before, closing))) {
        note.accept(
            "The "
                + flow.code()
                + " of "
                + year
                + " are far from what the populations imply, so they are not used. Check that they cover both sexes and the whole year.");
        byAge.remove(flow);
        totals.remove(flow);
      }
    }
    Cohorts none = new Cohorts(Cohorts.TOP_AGE);
    byYear.put(year, new ObservedFlows(totals, byAge.getOrDefault(Flow.MOVES_OUT, none)));

    return new PublishedYear(
            year,
            before,
            closing,
            byAge.get(Flow.BIRTHS),
            byAge.get(Flow.DEATHS),
            rows.table(Flow.DEATHS.code())
                .filter(table -> table.wording().hasDeathsByCohort())
                .isPresent(),
            migrants(byAge.get(Flow.IMMIGRANTS), byAge.get(Flow.MOVES_IN)),
            migrants(byAge.get(Flow.EMIGRANTS), byAge.get(Flow.MOVES_OUT)))
        .balanced();
  }

  /** Where there is one municipality, those who move to or from the others are its migrants too. */
  private @Nullable Cohorts migrants(@Nullable Cohorts abroad, @Nullable Cohorts within) {
    if (keys.size() > 1 || within == null) {
      return abroad;
    }
    return abroad == null
        ? within
        : Cohorts.of(
            Cohorts.TOP_AGE, (group, age) -> abroad.at(group, age) + within.at(group, age));
  }

  private double[] totals(Flow flow, int year) {
    double[] totals = new double[keys.size()];
    for (int place = 0; place < totals.length; place++) {
      AgeRows given = rows.of(flow.code(), year).get(keys.get(place));
      if (given == null && rows.size(keys.get(place), year) >= SURELY_EVENTS) {
        throw rows.refusal(
            flow.code(),
            codes.get(place)
                + " has no "
                + flow.code()
                + " in "
                + year
                + ", as the others have. Add its rows, or one with 0 if there were none.");
      }
      totals[place] = given == null ? 0 : given.total();
    }
    return totals;
  }

  /** The regions' flow together, by single ages. */
  private Cohorts sum(Flow flow, List<AgeRows> regions) {
    StandardAges.Pattern pattern =
        switch (flow) {
          case BIRTHS -> StandardAges.Pattern.GIVING_BIRTH;
          case DEATHS -> StandardAges.Pattern.DYING;
          default -> StandardAges.Pattern.LIVING;
        };
    Map<Sex, AgeSeries> bySex = new EnumMap<>(Sex.class);
    for (Sex sex : Sex.values()) {
      Map<AgeSpan, Double> sums = new TreeMap<>();
      regions.forEach(
          region -> region.forEach(sex, (span, events) -> sums.merge(span, events, Double::sum)));
      AgeSeries series = new AgeSeries();
      sums.forEach((span, events) -> series.add(span, "", events));
      bySex.put(sex, series);
    }
    return AgeSeries.bySingleAge(bySex, standard, pattern);
  }
}
