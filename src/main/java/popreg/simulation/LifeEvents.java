package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.NotificationType;
import popreg.register.Sex;
import popreg.register.figures.Measure;

/** The events of life. Each updates the population and the ground truth, and is notified. */
final class LifeEvents {
  private static final double WEDDINGS_NEVER_NOTIFIED = 0.03;

  private final SimulatedPopulation population;
  private final NotificationDelays notifier;
  private final GroundTruth truth;
  private final SeededRandom random;
  private final List<SimulatedPerson> abroad = new ArrayList<>();

  /** The last single person of each sex and ten-year age group who found no one. */
  private final Map<String, SimulatedPerson> seeking = new HashMap<>();

  LifeEvents(
      SimulatedPopulation population,
      NotificationDelays notifier,
      GroundTruth truth,
      SeededRandom random) {
    this.population = population;
    this.notifier = notifier;
    this.truth = truth;
    this.random = random;
  }

  /** Returns the child, unless it is stillborn. */
  Optional<SimulatedPerson> giveBirth(SimulatedPerson mother, LocalDate day) {
    if (random.chance(SwedishRates.STILLBIRTHS_PER_BIRTH)) {
      report(NotificationType.STILLBIRTH, mother, day);
      return Optional.empty();
    }
    SimulatedPerson child = population.born(random.sex(SwedishRates.SHARE_OF_BOYS), day);
    SimulatedPopulation.adopt(child, mother);
    child.citizenship = mother.citizenship;
    truth.count(Measure.BIRTHS, child, day);
    report(NotificationType.BIRTH, child, day);
    return Optional.of(child);
  }

  void die(SimulatedPerson person, LocalDate day) {
    truth.count(Measure.DEATHS, person, day);
    report(NotificationType.DEATH, person, day);
    person.liveAt(null);
    SimulatedPerson survivor = person.separate();
    if (survivor != null && survivor.civilStatus.inUnion()) {
      survivor.civilStatus = CivilStatus.WIDOWED;
      report(NotificationType.WIDOWHOOD, survivor, day);
    }
  }

  void moveHousehold(SimulatedPerson person, LocalDate day) {
    move(List.copyOf(person.home().members), nextHome(person), day);
  }

  void moveOut(SimulatedPerson person, LocalDate day) {
    move(person.withChildren(day), nextHome(person), day);
  }

  /** Moves in with someone of the other sex and the same age group, or waits to be found. */
  void seekPartner(SimulatedPerson person, LocalDate day) {
    String group = Integer.toString(person.ageOn(day) / 10);
    SimulatedPerson other = seeking.remove((person.sex == Sex.F ? Sex.M : Sex.F) + group);
    if (other == null
        || other.home == null
        || other.partner != null
        || other.inactiveSpell != null
        || other.home().equals(person.home)) {
      seeking.put(person.sex + group, person);
    } else if (person.partner == null) {
      person.pairWith(other);
      move(person.withChildren(day), other.home(), day);
    }
  }

  void marry(SimulatedPerson person, LocalDate day) {
    if (person.partner != null && !person.civilStatus.inUnion()) {
      boolean notified = !random.chance(WEDDINGS_NEVER_NOTIFIED);
      for (SimulatedPerson spouse : List.of(person, person.partner)) {
        spouse.civilStatus = CivilStatus.MARRIED;
        if (notified) {
          report(NotificationType.MARRIAGE, spouse, day);
        }
      }
    }
  }

  void separate(SimulatedPerson person, LocalDate day) {
    SimulatedPerson former = person.separate();
    if (former == null) {
      return;
    }
    if (person.civilStatus.inUnion()) {
      for (SimulatedPerson spouse : List.of(person, former)) {
        spouse.civilStatus = CivilStatus.DIVORCED;
        report(NotificationType.DIVORCE, spouse, day);
      }
    }
    moveOut(random.oneOf(List.of(person, former)), day);
  }

  void naturalise(SimulatedPerson person, LocalDate day) {
    person.citizenship = "SE";
    report(NotificationType.CITIZENSHIP, person, day);
  }

  void emigrate(SimulatedPerson person, LocalDate day) {
    emigrate(person, day, destination(person));
  }

  void emigrate(SimulatedPerson person, LocalDate day, String country) {
    deregister(
        person,
        day,
        member -> {
          truth.count(Measure.EMIGRATIONS, member, day);
          notifier.report(NotificationType.EMIGRATION, member, day, country);
        });
  }

  /**
   * The register learns on one day that a household left on an earlier one, and dates the
   * emigration then.
   */
  void emigrateInHindsight(SimulatedPerson person, LocalDate left, LocalDate found) {
    String country = destination(person);
    deregister(
        person,
        found,
        member -> {
          truth.backdateEmigration(member, left, found);
          notifier.reportLate(NotificationType.EMIGRATION, member, left, found, country);
        });
  }

  private String destination(SimulatedPerson person) {
    return person.birthCountry.equals("SE")
        ? random.oneOf(SwedishRates.DESTINATIONS)
        : person.birthCountry;
  }

  private void deregister(SimulatedPerson person, LocalDate day, Consumer<SimulatedPerson> report) {
    for (SimulatedPerson member : List.copyOf(person.home().members)) {
      report.accept(member);
      member.lastEvent = day;
      member.liveAt(null);
    }
    if (person.partner == null) {
      abroad.add(person);
    }
  }

  /** The register finds that a household is not at its address, and knows no other. */
  void loseAddress(SimulatedPerson person, LocalDate day) {
    Address nowhere =
        new Address(person.home().address.municipality(), null, null, null, AddressType.UNKNOWN);
    move(List.copyOf(person.home().members), new SimulatedPerson.Home(nowhere), day);
  }

  /** A household arrives: a returning emigrant, a single person, or a couple and any children. */
  void immigrate(LocalDate day) {
    SimulatedPerson.Home home = population.newHome(SwedishRates.municipality(random));
    String country = random.oneOf(SwedishRates.ORIGINS);
    Optional<SimulatedPerson> returning =
        random.chance(SwedishRates.RETURNING_SHARE) ? returning(day) : Optional.empty();
    returning.ifPresentOrElse(person -> person.liveAt(home), () -> newFamily(home, country, day));
    for (SimulatedPerson member : home.members) {
      member.immigrationDate = day;
      member.lastEvent = day;
      truth.count(Measure.IMMIGRATIONS, member, day);
      notifier.report(NotificationType.IMMIGRATION, member, day, country);
    }
  }

  private Optional<SimulatedPerson> returning(LocalDate day) {
    if (abroad.isEmpty()) {
      return Optional.empty();
    }
    Collections.swap(abroad, random.between(0, abroad.size() - 1), abroad.size() - 1);
    return Optional.of(abroad.remove(abroad.size() - 1))
        .filter(person -> person.lastEvent.isBefore(day) && person.ageOn(day) < 80);
  }

  private void newFamily(SimulatedPerson.Home home, String country, LocalDate day) {
    int age = 19 + Math.min(60, random.days(13));
    boolean couple = age > 24 && random.chance(0.45);
    SimulatedPerson first = population.aged(couple ? Sex.F : random.sex(0.55), age, day);
    first.liveAt(home);
    if (couple) {
      SimulatedPerson husband = population.aged(Sex.M, age + random.between(0, 4), day);
      husband.liveAt(home);
      first.pairWith(husband);
      home.members.forEach(spouse -> spouse.civilStatus = CivilStatus.MARRIED);
      for (int children = age < 45 ? random.between(0, 3) : 0; children > 0; children--) {
        SimulatedPopulation.adopt(
            population.aged(random.sex(0.5), random.between(0, Math.min(17, age - 22)), day),
            first);
      }
    }
    home.members.forEach(member -> population.makeForeign(member, country));
  }

  private SimulatedPerson.Home nextHome(SimulatedPerson person) {
    boolean far = random.chance(SwedishRates.MOVES_ACROSS_A_BORDER);
    return population.newHome(
        far
            ? SwedishRates.municipality(random)
            : requireNonNull(person.home().address.municipality()));
  }

  private void move(List<SimulatedPerson> movers, SimulatedPerson.Home to, LocalDate day) {
    for (SimulatedPerson mover : movers) {
      boolean acrossBorder =
          !Objects.equals(mover.home().address.municipality(), to.address.municipality());
      if (acrossBorder) {
        truth.count(Measure.MOVES_OUT, mover, day);
      }
      mover.liveAt(to);
      if (acrossBorder) {
        truth.count(Measure.MOVES_IN, mover, day);
      }
      report(NotificationType.MOVE, mover, day);
    }
  }

  private void report(NotificationType type, SimulatedPerson person, LocalDate day) {
    person.lastEvent = day;
    notifier.report(type, person, day, null);
  }
}
