package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.LocalCohorts;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.ObservedFlows;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ObservedYear;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.PublishedYear;
import popreg.demography.projection.StandardAges;
import popreg.intake.tabular.Mapping;
import popreg.register.RefusedException;
import popreg.register.Sex;

/**
 * A population's history from published tables: year-end populations, and any of the flows. The
 * files are told apart by their columns.
 */
public final class HistoryFiles {
  /** Below it, an open age is too large a part of the population to be spread by a guess. */
  static final int YOUNGEST_OPEN_AGE = 80;

  /** A missing row can mean no one only if the same age's other sex has fewer than this. */
  private static final int SURELY_SOMEONE = 30;

  /** A municipality of this size has every flow in every year. */
  private static final int SURELY_EVENTS = 2000;

  /**
   * Municipalities with more than this share of the people cannot vanish by a change of borders.
   */
  private static final double MOST_VANISHING = 0.05;

  private final HistoryRows rows = new HistoryRows();
  private final Set<String> notes = new LinkedHashSet<>();
  private final NavigableMap<Integer, LocalCohorts> populations = new TreeMap<>();
  private final HistoryRegions regions;
  private final List<String> codes;
  private final List<String> keys;
  private final StandardAges standard;
  private final MunicipalHistory history;

  /** Reads the files. Their last year-end is the base. */
  public HistoryFiles(List<Path> paths, Mapping mapping) throws IOException {
    for (Path path : paths) {
      for (CountTable table :
          CountTable.in(
              path,
              mapping,
              paths.size() == 1 ? HistoryRows.POPULATION : null,
              HistoryRows.BY_MOTHERS_AGE,
              notes::add)) {
        rows.add(table, notes::add);
      }
    }
    regions = new HistoryRegions(rows, notes::add);
    codes = regions.codes();
    keys = regions.keys();
    if (keys.isEmpty()) {
      throw new RefusedException(
          paths.get(0)
              + ": the history has no population. Give a file with the columns year, municipality, sex, age and population.");
    }
    standard = new StandardAges(rows.years(HistoryRows.POPULATION).first());
    rows.years(HistoryRows.POPULATION).stream()
        .filter(year -> keys.stream().anyMatch(key -> size(key, year) > 0))
        .forEach(year -> populations.put(year, population(year)));
    List<ObservedYear> years = new ArrayList<>();
    Map<Integer, ObservedFlows> flows = new HashMap<>();
    for (int year : populations.keySet()) {
      if (populations.containsKey(year - 1) && keepsItsBorders(year)) {
        years.add(observe(year, flows));
      }
    }
    BasePopulation base =
        new BasePopulation(populations.lastKey(), populations.lastEntry().getValue().sum(), false);
    history =
        new MunicipalHistory(
            codes,
            regions.counties(),
            new PopulationHistory(base, years),
            populations,
            flows,
            false);
    noteGaps(years);
  }

  public MunicipalHistory history() {
    return history;
  }

  /** The base year's highest age. It is open, and results go no higher. */
  public int topAge() {
    return Math.min(
        Cohorts.TOP_AGE, oldest(rows.of(HistoryRows.POPULATION, populations.lastKey()).values()));
  }

  /** What the user should know about how the files were read. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private RefusedException refusal(String figure, String why) {
    return rows.table(figure).orElseThrow().source().refusal(why);
  }

  private double size(String key, int year) {
    AgeRows ages = rows.of(HistoryRows.POPULATION, year).get(key);
    return ages == null ? 0 : ages.total();
  }

  private static int oldest(Collection<AgeRows> regions) {
    return regions.stream().mapToInt(AgeRows::oldest).max().orElse(0);
  }

  private LocalCohorts population(int year) {
    Map<String, AgeRows> given = rows.of(HistoryRows.POPULATION, year);
    int top = oldest(given.values());
    if (top < YOUNGEST_OPEN_AGE) {
      throw refusal(
          HistoryRows.POPULATION,
          "the ages of "
              + year
              + " end at "
              + top
              + ". Give single ages up to at least "
              + YOUNGEST_OPEN_AGE
              + "+.");
    }
    LocalCohorts population = new LocalCohorts(keys.size());
    for (int each = 0; each < keys.size(); each++) {
      int place = each;
      AgeRows ages = given.get(keys.get(place));
      if (ages != null) {
        checkWhole(ages, top, codes.get(place), year);
        for (Sex sex : Sex.values()) {
          ages.forEach(
              sex,
              (span, persons) ->
                  standard.spread(
                      sex,
                      span.first() == top ? AgeSpan.from(top) : span,
                      persons,
                      StandardAges.Pattern.LIVING,
                      (age, part) -> population.add(place, sex, age, part)));
        }
      }
    }
    return population;
  }

  /** Many tables leave out the cells with no one, but a cut-off file must not pass for one. */
  private void checkWhole(AgeRows ages, int top, String municipality, int year) {
    for (Sex sex : Sex.values()) {
      for (int age = 0; age < top; age++) {
        if (ages.covers(sex, age)) {
          continue;
        }
        double nearby =
            Math.max(
                Math.max(ages.at(Sex.F, age), ages.at(Sex.M, age)),
                Math.max(ages.at(sex, Math.max(0, age - 1)), ages.at(sex, age + 1)));
        if (nearby >= SURELY_SOMEONE) {
          throw refusal(
              HistoryRows.POPULATION,
              "the population of "
                  + municipality
                  + " in "
                  + year
                  + " lacks sex "
                  + sex
                  + ", age "
                  + age
                  + ". Give every single age, with 0 where there is no one; age groups cannot be projected.");
        }
        notes.add("An age that has no row is taken to have no one.");
      }
    }
  }

  /** A year in which municipalities were joined or split would show that as migration. */
  private boolean keepsItsBorders(int year) {
    List<Integer> changed =
        IntStream.range(0, keys.size())
            .filter(
                place -> (size(keys.get(place), year - 1) > 0) != (size(keys.get(place), year) > 0))
            .boxed()
            .toList();
    if (changed.isEmpty()) {
      return true;
    }
    String first =
        codes.get(changed.get(0))
            + (changed.size() > 1 ? " and " + (changed.size() - 1) + " more" : "");
    double earlier = requireNonNull(populations.get(year - 1)).sum().total();
    double later = requireNonNull(populations.get(year)).sum().total();
    if (year == populations.lastKey() && later < (1 - MOST_VANISHING) * earlier) {
      throw refusal(
          HistoryRows.POPULATION,
          "its last year, " + year + ", lacks " + first + ". Add the rows, or remove that year.");
    }
    notes.add(
        "The changes of "
            + year
            + " are not used, since "
            + first
            + " had residents at only one end of it. Populations on today's borders give a better projection.");
    return false;
  }

  private ObservedYear observe(int year, Map<Integer, ObservedFlows> flows) {
    Map<Flow, double[]> totals = new EnumMap<>(Flow.class);
    Map<Flow, Cohorts> byAge = new EnumMap<>(Flow.class);
    for (Flow flow : Flow.values()) {
      Map<String, AgeRows> given = rows.of(flow.code(), year);
      List<AgeRows> local = keys.stream().filter(given::containsKey).map(given::get).toList();
      AgeRows country = given.get(regions.country());
      if (!local.isEmpty()) {
        totals.put(flow, totals(flow, year));
        byAge.put(flow, sum(flow, local));
      } else if (country != null) {
        byAge.put(flow, sum(flow, List.of(country)));
      } else if (!given.isEmpty()) {
        throw refusal(
            flow.code(),
            "its "
                + flow.code()
                + " are for other regions than the population. Give them for the same municipalities, or for the country.");
      }
    }
    Cohorts before = requireNonNull(populations.get(year - 1)).sum();
    Cohorts closing = requireNonNull(populations.get(year)).sum();
    for (Flow flow : List.of(Flow.BIRTHS, Flow.DEATHS)) {
      Cohorts events = byAge.get(flow);
      if (events != null
          && !(flow == Flow.BIRTHS
              ? PublishedYear.birthsFit(events, closing)
              : PublishedYear.deathsFit(events, before, closing))) {
        notes.add(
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
    flows.put(year, new ObservedFlows(totals, byAge.getOrDefault(Flow.MOVES_OUT, none)));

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
      if (given == null && size(keys.get(place), year) >= SURELY_EVENTS) {
        throw refusal(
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

  private void noteGaps(List<ObservedYear> years) {
    int base = populations.lastKey();
    notes.add("The projection starts from 31 December " + base + ", the last year in the files.");
    boolean knowsMigrants =
        Stream.concat(
                Stream.of(Flow.IMMIGRANTS, Flow.EMIGRANTS),
                keys.size() > 1 ? Stream.empty() : Stream.of(Flow.MOVES_IN, Flow.MOVES_OUT))
            .anyMatch(flow -> !rows.of(flow.code(), base).isEmpty());
    if (!years.isEmpty() && !knowsMigrants) {
      notes.add(
          "The migrants of "
              + base
              + " are not given, so a cohort's net gain counts as immigrants, and its net loss as emigrants.");
    }
    if (!years.isEmpty() && rows.of(Flow.DEATHS.code(), base).isEmpty()) {
      notes.add(
          "The deaths of "
              + base
              + " are not given, so the old cohorts' losses stand in for them.");
    }
  }
}
