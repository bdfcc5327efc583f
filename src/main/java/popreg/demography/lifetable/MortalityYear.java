package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.ByAge;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.household.Composition;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.register.Address;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/**
 * A whole year's populations, deaths and births, sorted into every stratum that has life tables.
 */
final class MortalityYear {
  private static final List<Column> PLACE_SEX_AGE =
      List.of(Column.MUNICIPALITY, Column.SEX, Column.AGE);

  /** The first word of each household type, by its code. */
  private static final Map<String, String> HOUSEHOLD_KINDS =
      Stream.of(Composition.values())
          .collect(Collectors.toMap(Composition::code, Composition::kind));

  private static final double UNEVEN_SHARE = 0.1;

  private final Regions regions;
  private final Disclosure disclosure;
  private final Map<Stratum, Map<Sex, MortalityTallies>> strata = new HashMap<>();

  /** Caches the tallies of each combination, since the same few recur at every age. */
  private final Map<List<String>, List<MortalityTallies>> targets = new HashMap<>();

  private final boolean byEducation;
  private final boolean educationCarried;

  /** The strata by education are slow to count, and are left out unless they are wanted. */
  MortalityYear(SealedYears sealedYears, int year, Disclosure disclosure, boolean educationWanted) {
    this.disclosure = disclosure;
    regions = sealedYears.regions();
    Counts opening = sealedYears.counts(AnnualRegister.POPULATION, year - 1);
    Counts closing = sealedYears.counts(AnnualRegister.POPULATION, year);
    // The dead take their education from the year-end before, so that is the one that must have it.
    byEducation = educationWanted && hasEducation(opening);
    educationCarried = byEducation && !hasEducation(closing);
    // The country has its tables even in a year with no one.
    strata.put(Stratum.everyoneIn(Region.COUNTRY), bothSexes());
    count(
        opening,
        Column.EDUCATION,
        List.of(),
        (tallies, row) -> tallies.opening().add(row.number(Column.AGE), row.tally()));
    count(
        closing,
        Column.LATEST_EDUCATION,
        List.of(),
        (tallies, row) -> tallies.closing().add(row.number(Column.AGE), row.tally()));
    count(
        sealedYears.counts(AnnualRegister.DEATHS, year),
        Column.EDUCATION,
        List.of(Column.AGE_AT_YEAR_END, Column.DAYS_LIVED),
        MortalityTallies::addDeaths);
    count(
        sealedYears.counts(AnnualRegister.BIRTHS, year),
        Column.EDUCATION,
        List.of(),
        MortalityTallies::addBirths);
    targets.clear();
  }

  private boolean hasEducation(Counts population) {
    return disclosure.count(population.total(Column.EDUCATION, true)) > 0;
  }

  private void count(
      Counts counts,
      Column education,
      List<Column> more,
      BiConsumer<MortalityTallies, Counted> add) {
    List<Column> by = new ArrayList<>(PLACE_SEX_AGE);
    by.addAll(more);
    if (byEducation) {
      by.addAll(List.of(education, Column.BORN, Column.HOUSEHOLD_TYPE));
    }
    counts.count(
        by,
        row -> {
          List<String> key =
              new ArrayList<>(List.of(row.text(Column.MUNICIPALITY), row.text(Column.SEX)));
          boolean adult = byEducation && row.number(Column.AGE) >= LifeTables.EDUCATION_START_AGE;
          if (adult) {
            key.addAll(
                List.of(
                    row.text(education), row.text(Column.BORN), row.text(Column.HOUSEHOLD_TYPE)));
          }

          targets
              .computeIfAbsent(
                  key,
                  unused ->
                      Stream.concat(
                              regionalStrata(row),
                              adult ? educationStrata(row, education) : Stream.empty())
                          .map(stratum -> talliesOf(stratum, row.sex()))
                          .toList())
              .forEach(tallies -> add.accept(tallies, row));
        });
  }

  private Stream<Stratum> regionalStrata(Counted row) {
    String municipality = row.text(Column.MUNICIPALITY);
    List<Region> containing =
        municipality.equals(Address.UNKNOWN_MUNICIPALITY)
            ? List.of(Region.COUNTRY)
            : regions.containing(municipality);
    return containing.stream().map(Stratum::everyoneIn);
  }

  /**
   * Only the native-born are split further, since overcoverage distorts the risks of the others.
   */
  private Stream<Stratum> educationStrata(Counted row, Column education) {
    List<Stratum> found = new ArrayList<>();
    String born = row.text(Column.BORN);
    String household = HOUSEHOLD_KINDS.getOrDefault(row.text(Column.HOUSEHOLD_TYPE), "");
    for (String level :
        List.of(
            Stratum.ALL_LEVELS,
            row.has(education) ? row.text(education) : Stratum.UNKNOWN_EDUCATION)) {
      found.add(new Stratum(Region.COUNTRY, level, "", ""));
      found.add(new Stratum(Region.COUNTRY, level, born, ""));
      if (born.equals(Stratum.NATIVE_BORN)) {
        found.add(new Stratum(Region.COUNTRY, level, born, household));
        regions
            .county(row.text(Column.MUNICIPALITY))
            .ifPresent(county -> found.add(new Stratum(county, level, born, "")));
      }
    }
    // A missing country of birth or household gives the wider stratum again.
    return found.stream().distinct();
  }

  private MortalityTallies talliesOf(Stratum stratum, Sex sex) {
    return requireNonNull(strata.computeIfAbsent(stratum, unused -> bothSexes()).get(sex));
  }

  static Map<Sex, MortalityTallies> bothSexes() {
    return Map.of(Sex.F, new MortalityTallies(), Sex.M, new MortalityTallies());
  }

  Map<Stratum, Map<Sex, MortalityTallies>> strata() {
    return strata;
  }

  /** Whether the strata by education have been counted. */
  boolean isByEducation() {
    return byEducation;
  }

  /**
   * Whether so many more lack an education at one year-end than at the other that M does not fit
   * the deaths.
   */
  boolean isEducationUneven() {
    return Math.abs(
            unknownShare(MortalityTallies::opening) - unknownShare(MortalityTallies::closing))
        > UNEVEN_SHARE;
  }

  private double unknownShare(Function<MortalityTallies, ByAge> population) {
    ToLongFunction<String> size =
        level ->
            disclosure.count(
                strata
                    .getOrDefault(new Stratum(Region.COUNTRY, level, "", ""), Map.of())
                    .values()
                    .stream()
                    .map(tallies -> population.apply(tallies).total())
                    .reduce(Tally.ZERO, Tally::plus));
    return (double) size.applyAsLong(Stratum.UNKNOWN_EDUCATION)
        / Math.max(1, size.applyAsLong(Stratum.ALL_LEVELS));
  }

  /** Whether the closing population has the education of a year earlier, for want of its own. */
  boolean isEducationCarried() {
    return educationCarried;
  }
}
