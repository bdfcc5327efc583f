package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.ByAge;
import popreg.demography.counts.Column;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.LifeTables;
import popreg.demography.lifetable.MortalityCounts;
import popreg.demography.lifetable.MortalityTallies;
import popreg.demography.lifetable.OldAgeRisks;
import popreg.demography.lifetable.Smoothing;
import popreg.demography.measure.Fertility;
import popreg.demography.measure.LifeExpectancies;
import popreg.demography.measure.MeasureValue;
import popreg.demography.region.WorldRegion;
import popreg.register.Sex;
import popreg.register.figures.Tally;

/**
 * What the estimated overcoverage does to a year's measures. As in section 3.3, the deaths and
 * births are taken to be right, and only the populations that they are set against change.
 */
public final class OvercoverageEffects {
  private static final int ADULT_START_AGE = 30;
  private static final int AGES_IN_A_GROUP = 5;
  private static final int OPEN_AGE = 95;
  private static final Ages ALL_AGES = new Ages(0, Exposure.NO_LIMIT);
  private static final Ages MOTHERS_AGES = new Ages(15, 50);
  private static final List<@Nullable Sex> SEXES = Arrays.asList(null, Sex.F, Sex.M);

  private static final List<String> GROUPS =
      Stream.concat(
              Stream.of(OvercoverageEffect.EVERYONE, OvercoverageEffect.ABROAD),
              Stream.of(WorldRegion.values()).map(WorldRegion::code))
          .toList();

  /** The ages from the first up to, but not including, the second. */
  private record Ages(int from, int to) {}

  private final StudiedYears registers;
  private final Disclosure disclosure;
  private final Map<String, Exposure> official = new HashMap<>();
  private final Map<String, Exposure> reduced = new HashMap<>();
  private final List<OvercoverageEffect> effects = new ArrayList<>();
  private Tally births = Tally.ZERO;
  private Tally toUnknownMothers = Tally.ZERO;

  private OvercoverageEffects(StudiedYears registers, Disclosure disclosure) {
    this.registers = registers;
    this.disclosure = disclosure;
  }

  /**
   * The effects in a study year. If the year before is not one too, there is no mean population,
   * and only the effect on the population is given.
   */
  public static List<OvercoverageEffect> of(
      StudiedYears registers, int year, Disclosure disclosure) {
    OvercoverageEffects effects = new OvercoverageEffects(registers, disclosure);
    boolean withRates = registers.study().year(year - 1).isPresent();
    effects.countResidents(year, MortalityTallies::closing);
    if (withRates) {
      effects.countResidents(year - 1, MortalityTallies::opening);
      effects.countEvents(year);
    }
    for (String group : GROUPS) {
      // A group of zeros would show that it hides someone.
      if (group.equals(OvercoverageEffect.EVERYONE)
          || exposure(effects.official, group).population(null, disclosure) > 0) {
        SEXES.forEach(
            sex ->
                effects.add(
                    group,
                    OvercoverageEffect.Quantity.POPULATION,
                    sex,
                    ALL_AGES,
                    each -> each.population(sex, disclosure)));
        if (withRates) {
          effects.addDeathRates(group);
          effects.addFertility(group);
          effects.addExpectancies(group);
        }
      }
    }
    return effects.effects;
  }

  private static Exposure exposure(Map<String, Exposure> version, String group) {
    return version.computeIfAbsent(group, unused -> new Exposure());
  }

  /** Someone with no country of birth is in no region. */
  private Stream<Exposure> holding(Map<String, Exposure> version, String country) {
    List<String> groups = new ArrayList<>(List.of(OvercoverageEffect.EVERYONE));
    if (!country.isEmpty()) {
      WorldRegion region = registers.regions().worldRegion(country);
      groups.addAll(
          region == WorldRegion.HOME
              ? List.of(region.code())
              : List.of(region.code(), OvercoverageEffect.ABROAD));
    }
    return groups.stream().map(group -> exposure(version, group));
  }

  private Stream<Exposure> inBoth(String country) {
    return Stream.concat(holding(official, country), holding(reduced, country));
  }

  private void countResidents(int year, Function<MortalityTallies, ByAge> population) {
    registers
        .marked(year)
        .count(
            List.of(Column.BIRTH_COUNTRY, Column.SEX, Column.AGE, Column.MARKS),
            row -> {
              String country = row.text(Column.BIRTH_COUNTRY);
              (Mark.of(row).contains(Mark.ESTIMATED) ? holding(official, country) : inBoth(country))
                  .forEach(
                      each ->
                          population
                              .apply(each.of(row.sex()))
                              .add(row.number(Column.AGE), row.tally()));
            });
  }

  private void countEvents(int year) {
    registers
        .counts(AnnualRegister.DEATHS, year)
        .count(
            List.of(
                Column.BIRTH_COUNTRY,
                Column.SEX,
                Column.AGE,
                Column.AGE_AT_YEAR_END,
                Column.DAYS_LIVED),
            row ->
                inBoth(row.text(Column.BIRTH_COUNTRY))
                    .forEach(each -> each.of(row.sex()).addDeaths(row)));
    registers
        .counts(AnnualRegister.BIRTHS, year)
        .count(
            List.of(
                Column.BIRTH_COUNTRY,
                Column.SEX,
                Column.MOTHER_BIRTH_COUNTRY,
                Column.MOTHER_AGE_AT_YEAR_END),
            row -> {
              inBoth(row.text(Column.BIRTH_COUNTRY))
                  .forEach(each -> each.of(row.sex()).addBirths(row));
              if (row.has(Column.MOTHER_AGE_AT_YEAR_END)) {
                inBoth(row.text(Column.MOTHER_BIRTH_COUNTRY))
                    .forEach(
                        each ->
                            each.births.add(
                                Fertility.countedAge(row.number(Column.MOTHER_AGE_AT_YEAR_END)),
                                row.tally()));
              } else {
                toUnknownMothers = toUnknownMothers.plus(row.tally());
              }
              births = births.plus(row.tally());
            });
  }

  /** Adds an effect on the people of these ages, without its second figure if they are too few. */
  private void add(OvercoverageEffect effect, Ages ages) {
    boolean inRate = effect.measure() != OvercoverageEffect.Quantity.POPULATION;
    effects.add(
        exposure(official, effect.birthRegion())
                .showsOvercoverage(effect.sex(), ages.from, ages.to, inRate, disclosure)
            ? effect
            : new OvercoverageEffect(
                effect.birthRegion(),
                effect.measure(),
                effect.sex(),
                effect.ages(),
                effect.official(),
                null,
                Estimate.WITHHELD));
  }

  private void add(
      String group,
      OvercoverageEffect.Quantity measure,
      @Nullable Sex sex,
      Ages ages,
      Function<Exposure, @Nullable Double> value) {
    Double asItIs = value.apply(exposure(official, group));
    if (asItIs != null) {
      String label =
          ages.equals(ALL_AGES)
              ? ""
              : ages.to == Exposure.NO_LIMIT ? ages.from + "+" : ages.from + "-" + (ages.to - 1);
      add(
          new OvercoverageEffect(
              group, measure, sex, label, asItIs, value.apply(exposure(reduced, group)), ""),
          ages);
    }
  }

  private void addDeathRates(String group) {
    List<Ages> all = new ArrayList<>(List.of(ALL_AGES));
    for (int age = 0; age <= OPEN_AGE; age += AGES_IN_A_GROUP) {
      all.add(new Ages(age, age == OPEN_AGE ? Exposure.NO_LIMIT : age + AGES_IN_A_GROUP));
    }
    for (Sex sex : SEXES) {
      for (Ages ages : all) {
        add(
            group,
            OvercoverageEffect.Quantity.DEATH_RATE,
            sex,
            ages,
            each -> each.deathRate(sex, ages.from, ages.to, disclosure));
      }
    }
  }

  private void addFertility(String group) {
    Optional<MeasureValue> without = totalFertility(exposure(reduced, group));
    totalFertility(exposure(official, group))
        .ifPresent(
            asItIs ->
                add(
                    new OvercoverageEffect(
                        group,
                        OvercoverageEffect.Quantity.TOTAL_FERTILITY,
                        Sex.F,
                        "",
                        asItIs.value(),
                        without.map(MeasureValue::value).orElse(null),
                        without.orElse(asItIs).note()),
                    MOTHERS_AGES));
  }

  private Optional<MeasureValue> totalFertility(Exposure group) {
    MortalityTallies women = group.of(Sex.F);
    return Fertility.total(
        new Fertility.Group(women.opening(), women.closing(), group.births),
        births,
        toUnknownMothers,
        disclosure);
  }

  /**
   * Hardly anyone is born abroad and resident from birth, so those groups' tables start at 30 only.
   */
  private void addExpectancies(String group) {
    if (group.equals(OvercoverageEffect.EVERYONE) || group.equals(WorldRegion.HOME.code())) {
      addExpectancy(group, OvercoverageEffect.Quantity.LIFE_EXPECTANCY, 0);
    }
    addExpectancy(group, OvercoverageEffect.Quantity.LIFE_EXPECTANCY_AT_30, ADULT_START_AGE);
  }

  private void addExpectancy(String group, OvercoverageEffect.Quantity measure, int startAge) {
    for (Sex sex : Sex.values()) {
      add(
          new OvercoverageEffect(
              group,
              measure,
              sex,
              "",
              expectancy(official, group, sex, startAge),
              expectancy(reduced, group, sex, startAge),
              table(reduced, group, sex, startAge, disclosure).note()),
          new Ages(startAge, Exposure.NO_LIMIT));
    }
  }

  private @Nullable Double expectancy(
      Map<String, Exposure> version, String group, Sex sex, int startAge) {
    OptionalDouble years =
        disclosure.headline(
            exposure(version, group).of(sex).deaths().from(startAge),
            LifeExpectancies.decimals(group.equals(OvercoverageEffect.EVERYONE)),
            way -> table(version, group, sex, startAge, way).lifeExpectancy(startAge));
    return years.isPresent() ? years.getAsDouble() : null;
  }

  private static LifeTable table(
      Map<String, Exposure> version, String group, Sex sex, int startAge, Disclosure disclosure) {
    Map<Sex, MortalityCounts> counts = exposure(version, group).mortality(disclosure);
    OldAgeRisks ofAll =
        OldAgeRisks.of(
            Smoothing.NATIONAL,
            exposure(version, OvercoverageEffect.EVERYONE).mortality(disclosure));
    return LifeTables.of(
            new LifeTable.Scope("", LifeTable.Scope.COUNTRY, group),
            Map.of(sex, requireNonNull(counts.get(sex))),
            group.equals(OvercoverageEffect.EVERYONE) ? ofAll : ofAll.ofPart(group, counts),
            startAge)
        .get(0)
        .under(disclosure);
  }
}
