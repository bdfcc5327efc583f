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

/** The things that happen to people. Each changes the society, the truth and the post together. */
final class Events {
  private static final double WEDDINGS_NEVER_NOTIFIED = 0.03;

  private final Society society;
  private final Post post;
  private final Truth truth;
  private final Dice dice;
  private final List<Individual> abroad = new ArrayList<>();

  /** The last single person of each sex and ten-year age group who found no one. */
  private final Map<String, Individual> seeking = new HashMap<>();

  Events(Society society, Post post, Truth truth, Dice dice) {
    this.society = society;
    this.post = post;
    this.truth = truth;
    this.dice = dice;
  }

  /** Returns the child, unless it is stillborn. */
  Optional<Individual> giveBirth(Individual mother, LocalDate day) {
    if (dice.chance(Sweden.STILLBIRTHS_PER_BIRTH)) {
      report(NotificationType.STILLBIRTH, mother, day);
      return Optional.empty();
    }
    Individual child = society.born(dice.sex(Sweden.SHARE_OF_BOYS), day);
    Society.adopt(child, mother);
    child.citizenship = mother.citizenship;
    truth.count(Measure.BIRTHS, child, day);
    report(NotificationType.BIRTH, child, day);
    return Optional.of(child);
  }

  void die(Individual person, LocalDate day) {
    truth.count(Measure.DEATHS, person, day);
    report(NotificationType.DEATH, person, day);
    person.liveAt(null);
    Individual survivor = person.part();
    if (survivor != null && survivor.civilStatus.inUnion()) {
      survivor.civilStatus = CivilStatus.WIDOWED;
      report(NotificationType.WIDOWHOOD, survivor, day);
    }
  }

  void moveHousehold(Individual person, LocalDate day) {
    move(List.copyOf(person.home().members), nextHome(person), day);
  }

  void moveOut(Individual person, LocalDate day) {
    move(person.withChildren(day), nextHome(person), day);
  }

  /** Moves in with someone of the other sex and the same age group, or waits to be found. */
  void seekMate(Individual person, LocalDate day) {
    String group = Integer.toString(person.ageOn(day) / 10);
    Individual other = seeking.remove((person.sex == Sex.F ? Sex.M : Sex.F) + group);
    if (other == null
        || other.home == null
        || other.mate != null
        || other.silence != null
        || other.home().equals(person.home)) {
      seeking.put(person.sex + group, person);
    } else if (person.mate == null) {
      person.pairWith(other);
      move(person.withChildren(day), other.home(), day);
    }
  }

  void marry(Individual person, LocalDate day) {
    if (person.mate != null && !person.civilStatus.inUnion()) {
      boolean notified = !dice.chance(WEDDINGS_NEVER_NOTIFIED);
      for (Individual spouse : List.of(person, person.mate)) {
        spouse.civilStatus = CivilStatus.MARRIED;
        if (notified) {
          report(NotificationType.MARRIAGE, spouse, day);
        }
      }
    }
  }

  void separate(Individual person, LocalDate day) {
    Individual former = person.part();
    if (former == null) {
      return;
    }
    if (person.civilStatus.inUnion()) {
      for (Individual spouse : List.of(person, former)) {
        spouse.civilStatus = CivilStatus.DIVORCED;
        report(NotificationType.DIVORCE, spouse, day);
      }
    }
    moveOut(dice.oneOf(List.of(person, former)), day);
  }

  void naturalise(Individual person, LocalDate day) {
    person.citizenship = "SE";
    report(NotificationType.CITIZENSHIP, person, day);
  }

  void emigrate(Individual person, LocalDate day) {
    emigrate(person, day, destination(person));
  }

  void emigrate(Individual person, LocalDate day, String country) {
    deregister(
        person,
        day,
        member -> {
          truth.count(Measure.EMIGRATIONS, member, day);
          post.report(NotificationType.EMIGRATION, member, day, country);
        });
  }

  /**
   * The register learns on one day that a household left on an earlier one, and dates the
   * emigration then.
   */
  void emigrateInHindsight(Individual person, LocalDate left, LocalDate found) {
    String country = destination(person);
    deregister(
        person,
        found,
        member -> {
          truth.backdateEmigration(member, left, found);
          post.reportLate(NotificationType.EMIGRATION, member, left, found, country);
        });
  }

  private String destination(Individual person) {
    return person.birthCountry.equals("SE") ? dice.oneOf(Sweden.DESTINATIONS) : person.birthCountry;
  }

  private void deregister(Individual person, LocalDate day, Consumer<Individual> report) {
    for (Individual member : List.copyOf(person.home().members)) {
      report.accept(member);
      member.lastEvent = day;
      member.liveAt(null);
    }
    if (person.mate == null) {
      abroad.add(person);
    }
  }

  /** The register finds that a household is not at its address, and knows no other. */
  void loseAddress(Individual person, LocalDate day) {
    Address nowhere =
        new Address(person.home().address.municipality(), null, null, null, AddressType.UNKNOWN);
    move(List.copyOf(person.home().members), new Individual.Home(nowhere), day);
  }

  /** A household arrives: a returning emigrant, a single person, or a couple and any children. */
  void immigrate(LocalDate day) {
    Individual.Home home = society.newHome(Sweden.municipality(dice));
    String country = dice.oneOf(Sweden.ORIGINS);
    Optional<Individual> returning =
        dice.chance(Sweden.RETURNING_SHARE) ? returning(day) : Optional.empty();
    returning.ifPresentOrElse(person -> person.liveAt(home), () -> newFamily(home, country, day));
    for (Individual member : home.members) {
      member.immigrationDate = day;
      member.lastEvent = day;
      truth.count(Measure.IMMIGRATIONS, member, day);
      post.report(NotificationType.IMMIGRATION, member, day, country);
    }
  }

  private Optional<Individual> returning(LocalDate day) {
    if (abroad.isEmpty()) {
      return Optional.empty();
    }
    Collections.swap(abroad, dice.between(0, abroad.size() - 1), abroad.size() - 1);
    return Optional.of(abroad.remove(abroad.size() - 1))
        .filter(person -> person.lastEvent.isBefore(day) && person.ageOn(day) < 80);
  }

  private void newFamily(Individual.Home home, String country, LocalDate day) {
    int age = 19 + Math.min(60, dice.days(13));
    boolean couple = age > 24 && dice.chance(0.45);
    Individual first = society.aged(couple ? Sex.F : dice.sex(0.55), age, day);
    first.liveAt(home);
    if (couple) {
      Individual husband = society.aged(Sex.M, age + dice.between(0, 4), day);
      husband.liveAt(home);
      first.pairWith(husband);
      home.members.forEach(spouse -> spouse.civilStatus = CivilStatus.MARRIED);
      for (int children = age < 45 ? dice.between(0, 3) : 0; children > 0; children--) {
        Society.adopt(
            society.aged(dice.sex(0.5), dice.between(0, Math.min(17, age - 22)), day), first);
      }
    }
    home.members.forEach(member -> society.makeForeign(member, country));
  }

  private Individual.Home nextHome(Individual person) {
    boolean far = dice.chance(Sweden.MOVES_ACROSS_A_BORDER);
    return society.newHome(
        far ? Sweden.municipality(dice) : requireNonNull(person.home().address.municipality()));
  }

  private void move(List<Individual> movers, Individual.Home to, LocalDate day) {
    for (Individual mover : movers) {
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

  private void report(NotificationType type, Individual person, LocalDate day) {
    person.lastEvent = day;
    post.report(type, person, day, null);
  }
}
