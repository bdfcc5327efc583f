package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.municipal.Flow;
import popreg.demography.municipal.LocalCohorts;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.ObservedYear;
import popreg.demography.projection.PopulationHistory;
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
        .filter(year -> keys.stream().anyMatch(key -> rows.size(key, year) > 0))
        .forEach(year -> populations.put(year, population(year)));
    List<ObservedYear> years = new ArrayList<>();
    HistoryFlows flows = new HistoryFlows(rows, regions, standard, notes::add);
    for (int year : populations.keySet()) {
      if (populations.containsKey(year - 1) && keepsItsBorders(year)) {
        years.add(flows.observe(year, everyone(year - 1), everyone(year)));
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
            flows.byYear(),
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

  private Cohorts everyone(int year) {
    return requireNonNull(populations.get(year)).sum();
  }

  private static int oldest(Collection<AgeRows> regions) {
    return regions.stream().mapToInt(AgeRows::oldest).max().orElse(0);
  }

  private LocalCohorts population(int year) {
    Map<String, AgeRows> given = rows.of(HistoryRows.POPULATION, year);
    int top = oldest(given.values());
    if (top < YOUNGEST_OPEN_AGE) {
      throw rows.refusal(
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
          throw rows.refusal(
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
                place ->
                    (rows.size(keys.get(place), year - 1) > 0)
                        != (rows.size(keys.get(place), year) > 0))
            .boxed()
            .toList();
    if (changed.isEmpty()) {
      return true;
    }
    String first =
        codes.get(changed.get(0))
            + (changed.size() > 1 ? " and " + (changed.size() - 1) + " more" : "");
    double earlier = everyone(year - 1).total();
    double later = everyone(year).total();
    if (year == populations.lastKey() && later < (1 - MOST_VANISHING) * earlier) {
      throw rows.refusal(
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
