package popreg.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import popreg.demography.region.Regions;
import popreg.demography.region.WorldRegion;
import popreg.register.Sex;

/** Begins and ends the spells in which households are inactive, here or abroad. */
final class InactivitySimulator {
  private static final int MAX_TRIES = 3000;

  /** With these two, about a quarter of the inactive are married and most are men, as reported. */
  private static final double CHANCE_IN_A_COUPLE = 0.15;

  private static final double CHANCE_OF_A_SINGLE_WOMAN = 0.5;

  /** The report says that these three happen, but not how often. The shares are our guesses. */
  private static final double RECENT_IMMIGRANTS = 1.0 / 3;

  private static final double BACKDATED = 0.1;
  private static final double BACK_AT_A_NEW_HOME = 0.6;

  private static final int RECENT_YEARS = 3;

  /** The Tax Agency strikes someone off after this many years with no known address. */
  private static final int YEARS_OF_SEARCH = 2;

  private final SimulatedPopulation population;
  private final LifeEvents events;
  private final SeededRandom random;
  private final YearMonth base;
  private final Regions regions = new Regions("SE", List.of());
  private final List<InactivityRates> rates = InactivityRates.all();

  /** The persons due to become inactive under each rate. A large household makes it negative. */
  private final double[] due = new double[rates.size()];

  private final Map<YearMonth, List<Runnable>> agenda = new HashMap<>();

  /** Begins with the spells of earlier years that have not ended by the base month. */
  InactivitySimulator(
      SimulatedPopulation population, LifeEvents events, SeededRandom random, YearMonth base) {
    this.population = population;
    this.events = events;
    this.random = random;
    this.base = base;
    Arrays.setAll(due, unused -> random.between(0.0, 1.0));
    for (YearMonth month = base.minusYears(InactivityRates.LONGEST_YEARS);
        !month.isAfter(base);
        month = month.plusMonths(1)) {
      begin(month, population.everyone().size());
    }
  }

  /** Call this after the month's other events, which must not involve the newly inactive. */
  void endMonth(YearMonth month, int residents) {
    requireNonNullElse(agenda.remove(month), List.<Runnable>of()).forEach(Runnable::run);
    begin(month, residents);
  }

  private void begin(YearMonth month, int residents) {
    for (int i = 0; i < due.length; i++) {
      InactivityRates rate = rates.get(i);
      due[i] += residents * rate.personsIn(month.getYear()) / 12;
      while (due[i] >= 1) {
        Optional<SimulatedPerson> found = find(rate.region(), month.atEndOfMonth());
        if (found.isEmpty()) {
          due[i]--;
        } else {
          found.get().home().members.forEach(member -> due[positionOf(member, rate.kind())]--);
          becomeInactive(found.get(), rate, month);
        }
      }
    }
  }

  /** Each member of a household counts for their own region of birth. */
  private int positionOf(SimulatedPerson person, InactiveSpell.Kind kind) {
    return IntStream.range(0, rates.size())
        .filter(
            i ->
                rates.get(i).kind() == kind
                    && rates.get(i).region() == regions.worldRegion(person.birthCountry))
        .findFirst()
        .orElseThrow();
  }

  /** Finds a person to make inactive. A small population may have no one who fits. */
  private Optional<SimulatedPerson> find(WorldRegion region, LocalDate day) {
    int group = InactivityRates.ageGroup(random);
    // The base population is as it is on the base day, so ages and stays before it are taken from
    // then.
    LocalDate seen = Collections.max(List.of(day, base.atEndOfMonth()));
    boolean recent =
        region != WorldRegion.HOME && day.equals(seen) && random.chance(RECENT_IMMIGRANTS);
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      SimulatedPerson person = random.oneOf(population.everyone());
      if (person.home != null
          && person.inactiveSpell == null
          && regions.worldRegion(person.birthCountry) == region
          && person.ageOn(seen) >= InactivityRates.AGE_GROUPS.get(group)
          && person.ageOn(seen) < InactivityRates.AGE_GROUPS.get(group + 1)
          && (!recent || person.hasImmigratedSince(day.minusYears(RECENT_YEARS)))
          && !person.livesWithMother()
          && person.home.members.stream()
              .noneMatch(member -> member.birthDate.isAfter(day) || member.hasImmigratedSince(day))
          && random.chance(
              person.partner != null
                  ? CHANCE_IN_A_COUPLE
                  : person.sex == Sex.F ? CHANCE_OF_A_SINGLE_WOMAN : 1)) {
        return Optional.of(person);
      }
    }
    return Optional.empty();
  }

  private void becomeInactive(SimulatedPerson person, InactivityRates rate, YearMonth month) {
    int years = rate.years(random);
    YearMonth end = YearMonth.of(month.getYear() + years + 1, random.between(1, 12));
    if (!end.isAfter(base)) {
      return;
    }
    InactiveSpell inactiveSpell = rate.begin(month.atEndOfMonth(), random);
    List<SimulatedPerson> members = List.copyOf(person.home().members);
    for (SimulatedPerson member : members) {
      member.inactiveSpell = inactiveSpell;
      member.inactiveMonths = month.getYear() < base.getYear() ? 12 : member.inactiveMonths;
    }
    if (inactiveSpell.kind().endsInDeregistration()) {
      planDeregistration(person, inactiveSpell, end, years);
    } else if (inactiveSpell.kind().abroad && random.chance(BACK_AT_A_NEW_HOME)) {
      plan(end, () -> events.moveHousehold(person, random.dayIn(end)));
    }
    plan(end, () -> members.forEach(member -> member.inactiveSpell = null));
  }

  private void planDeregistration(
      SimulatedPerson person, InactiveSpell inactiveSpell, YearMonth end, int years) {
    if (years >= YEARS_OF_SEARCH && random.chance(InactivityRates.UNTRACEABLE)) {
      YearMonth lost =
          Collections.max(List.of(end.minusYears(YEARS_OF_SEARCH), base.plusMonths(1)));
      plan(lost, () -> events.loseAddress(person, lost.atDay(1)));
      plan(end, () -> events.emigrate(person, random.dayIn(end), "missing"));
    } else if (inactiveSpell.from().isAfter(base.atEndOfMonth()) && random.chance(BACKDATED)) {
      plan(end, () -> events.emigrateInHindsight(person, inactiveSpell.from(), random.dayIn(end)));
    } else if (random.chance(InactivityRates.TO_UNKNOWN_COUNTRY)) {
      plan(end, () -> events.emigrate(person, random.dayIn(end), "unknown"));
    } else {
      plan(end, () -> events.emigrate(person, random.dayIn(end)));
    }
  }

  private void plan(YearMonth month, Runnable step) {
    agenda.computeIfAbsent(month, unused -> new ArrayList<>()).add(step);
  }
}
