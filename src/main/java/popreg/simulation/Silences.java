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

/** Lets households fall silent, here or abroad, and brings each silence to its end. */
final class Silences {
  private static final int MOST_TRIES = 3000;

  /**
   * These two make about a quarter of the silent married and most of them men, as in the report.
   */
  private static final double CHANCE_IN_A_COUPLE = 0.15;

  private static final double CHANCE_OF_A_SINGLE_WOMAN = 0.5;

  /** The report says that these three happen, but not how often. The shares are our guesses. */
  private static final double RECENT_IMMIGRANTS = 1.0 / 3;

  private static final double BACKDATED = 0.1;
  private static final double BACK_AT_A_NEW_HOME = 0.6;

  private static final int RECENT_YEARS = 3;

  /** The Tax Agency strikes someone off after this many years with no known address. */
  private static final int YEARS_OF_SEARCH = 2;

  private final Society society;
  private final Events events;
  private final Dice dice;
  private final YearMonth base;
  private final Regions regions = new Regions("SE", List.of());
  private final List<SilenceRates> rates = SilenceRates.all();

  /**
   * For each of the rates, the persons who are due to fall silent. A large household overdraws it.
   */
  private final double[] due = new double[rates.size()];

  private final Map<YearMonth, List<Runnable>> agenda = new HashMap<>();

  /** Begins with the silences of earlier years that have not ended by the base month. */
  Silences(Society society, Events events, Dice dice, YearMonth base) {
    this.society = society;
    this.events = events;
    this.dice = dice;
    this.base = base;
    Arrays.setAll(due, unused -> dice.between(0.0, 1.0));
    for (YearMonth month = base.minusYears(SilenceRates.LONGEST_YEARS);
        !month.isAfter(base);
        month = month.plusMonths(1)) {
      begin(month, society.everyone().size());
    }
  }

  /** Call it after the month's other events, which the silent must not be drawn into. */
  void endMonth(YearMonth month, int residents) {
    requireNonNullElse(agenda.remove(month), List.<Runnable>of()).forEach(Runnable::run);
    begin(month, residents);
  }

  private void begin(YearMonth month, int residents) {
    for (int i = 0; i < due.length; i++) {
      SilenceRates rate = rates.get(i);
      due[i] += residents * rate.personsIn(month.getYear()) / 12;
      while (due[i] >= 1) {
        Optional<Individual> found = find(rate.region(), month.atEndOfMonth());
        if (found.isEmpty()) {
          due[i]--;
        } else {
          found.get().home().members.forEach(member -> due[positionOf(member, rate.kind())]--);
          fallSilent(found.get(), rate, month);
        }
      }
    }
  }

  /** Each member of a household counts for their own region of birth. */
  private int positionOf(Individual person, Silence.Kind kind) {
    return IntStream.range(0, rates.size())
        .filter(
            i ->
                rates.get(i).kind() == kind
                    && rates.get(i).region() == regions.worldRegion(person.birthCountry))
        .findFirst()
        .orElseThrow();
  }

  /** A small society may have no one who fits. */
  private Optional<Individual> find(WorldRegion region, LocalDate day) {
    int group = SilenceRates.ageGroup(dice);
    // The base population is as it is on the base day, so ages and stays before it are taken from
    // then.
    LocalDate seen = Collections.max(List.of(day, base.atEndOfMonth()));
    boolean recent =
        region != WorldRegion.HOME && day.equals(seen) && dice.chance(RECENT_IMMIGRANTS);
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Individual person = dice.oneOf(society.everyone());
      if (person.home != null
          && person.silence == null
          && regions.worldRegion(person.birthCountry) == region
          && person.ageOn(seen) >= SilenceRates.AGE_GROUPS.get(group)
          && person.ageOn(seen) < SilenceRates.AGE_GROUPS.get(group + 1)
          && (!recent || person.hasImmigratedSince(day.minusYears(RECENT_YEARS)))
          && !person.livesWithMother()
          && person.home.members.stream()
              .noneMatch(member -> member.birthDate.isAfter(day) || member.hasImmigratedSince(day))
          && dice.chance(
              person.mate != null
                  ? CHANCE_IN_A_COUPLE
                  : person.sex == Sex.F ? CHANCE_OF_A_SINGLE_WOMAN : 1)) {
        return Optional.of(person);
      }
    }
    return Optional.empty();
  }

  private void fallSilent(Individual person, SilenceRates rate, YearMonth month) {
    int years = rate.years(dice);
    YearMonth end = YearMonth.of(month.getYear() + years + 1, dice.between(1, 12));
    if (!end.isAfter(base)) {
      return;
    }
    Silence silence = rate.begin(month.atEndOfMonth(), dice);
    List<Individual> members = List.copyOf(person.home().members);
    for (Individual member : members) {
      member.silence = silence;
      member.silentMonths = month.getYear() < base.getYear() ? 12 : member.silentMonths;
    }
    if (silence.kind().endsInDeregistration()) {
      planDeregistration(person, silence, end, years);
    } else if (silence.kind().abroad && dice.chance(BACK_AT_A_NEW_HOME)) {
      plan(end, () -> events.moveHousehold(person, dice.dayIn(end)));
    }
    plan(end, () -> members.forEach(member -> member.silence = null));
  }

  private void planDeregistration(Individual person, Silence silence, YearMonth end, int years) {
    if (years >= YEARS_OF_SEARCH && dice.chance(SilenceRates.UNTRACEABLE)) {
      YearMonth lost =
          Collections.max(List.of(end.minusYears(YEARS_OF_SEARCH), base.plusMonths(1)));
      plan(lost, () -> events.loseAddress(person, lost.atDay(1)));
      plan(end, () -> events.emigrate(person, dice.dayIn(end), "missing"));
    } else if (silence.from().isAfter(base.atEndOfMonth()) && dice.chance(BACKDATED)) {
      plan(end, () -> events.emigrateInHindsight(person, silence.from(), dice.dayIn(end)));
    } else if (dice.chance(SilenceRates.TO_UNKNOWN_COUNTRY)) {
      plan(end, () -> events.emigrate(person, dice.dayIn(end), "unknown"));
    } else {
      plan(end, () -> events.emigrate(person, dice.dayIn(end)));
    }
  }

  private void plan(YearMonth month, Runnable step) {
    agenda.computeIfAbsent(month, unused -> new ArrayList<>()).add(step);
  }
}
