package popreg.simulation;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import popreg.register.Address;
import popreg.register.AddressType;
import popreg.register.CivilStatus;
import popreg.register.Grounds;
import popreg.register.Sex;

/** Everyone who has lived in the simulation, and the making of new persons and homes. */
final class Society {
  private static final int ADULT = 19;
  private static final int OLDEST = 104;

  private final Dice dice;
  private final List<Individual> everyone = new ArrayList<>();
  private int homes;

  /** A population of this size on the day, in couples and families. */
  Society(int size, LocalDate day, Dice dice) {
    this.dice = dice;
    for (int i = 0; i < size; i++) {
      Sex sex = dice.sex(0.503);
      Individual person = aged(sex, Sweden.age(sex, dice), day);
      if (person.ageOn(day) >= ADULT && dice.chance(Sweden.FOREIGN_BORN_ADULTS)) {
        makeForeign(person, dice.oneOf(Sweden.ORIGINS));
        person.immigrationDate =
            day.minusDays(dice.between(0, 365 * (person.ageOn(day) - ADULT + 1)));
        person.citizenship = dice.chance(0.6) ? "SE" : person.birthCountry;
      }
    }
    formHouseholds(day);
  }

  List<Individual> everyone() {
    return everyone;
  }

  Individual born(Sex sex, LocalDate day) {
    Individual person = new Individual("sim-" + (everyone.size() + 1), sex, day);
    person.education = Sweden.education(dice);
    everyone.add(person);
    return person;
  }

  /** No real number begins with 10. The last digit but one is odd for men, as in those. */
  String number(String id) {
    int serial = Integer.parseInt(id.substring(id.indexOf('-') + 1));
    return Long.toString(
        100_000_000_000L + serial * 100L + (everyone.get(serial - 1).sex == Sex.M ? 10 : 20));
  }

  /** A new person who has this age on the day. */
  Individual aged(Sex sex, int age, LocalDate day) {
    return born(sex, day.minusYears(age).minusDays(dice.between(0, 364)));
  }

  void makeForeign(Individual person, String country) {
    person.birthCountry = country;
    person.citizenship = country;
    person.grounds =
        dice.chance(0.02)
            ? Grounds.MEANS
            : dice.oneOf(
                List.of(
                    Grounds.WORK,
                    Grounds.STUDY,
                    Grounds.FAMILY,
                    Grounds.FAMILY,
                    Grounds.PROTECTION));
  }

  /** About two in a hundred homes lack a dwelling number, as in Sweden, and one a DeSO. */
  Individual.Home newHome(String municipality) {
    homes++;
    String dwelling = dice.chance(0.02) ? null : Integer.toString(1001 + homes % 4);
    return new Individual.Home(
        new Address(
            municipality,
            homes % 100 == 0 ? null : municipality + Sweden.AREAS.get(homes % Sweden.AREAS.size()),
            "P" + homes,
            dwelling,
            AddressType.ORDINARY));
  }

  private void formHouseholds(LocalDate day) {
    Map<Integer, List<Individual>> womenByAge = new HashMap<>();
    Map<Integer, Deque<Individual>> menByAge = new HashMap<>();
    List<Individual> children = new ArrayList<>();
    for (Individual person : everyone) {
      int age = person.ageOn(day);
      if (age < ADULT) {
        children.add(person);
        continue;
      }
      person.liveAt(newHome(Sweden.municipality(dice)));
      if (person.sex == Sex.F) {
        womenByAge.computeIfAbsent(age, unused -> new ArrayList<>()).add(person);
      } else {
        menByAge.computeIfAbsent(age, unused -> new ArrayDeque<>()).add(person);
      }
    }
    for (int age = ADULT; age <= OLDEST; age++) {
      for (Individual woman : womenByAge.getOrDefault(age, List.of())) {
        Deque<Individual> men = menByAge.get(age + dice.between(0, 4));
        if (men != null && !men.isEmpty() && dice.chance(Math.min(0.7, (age - ADULT) / 16.0))) {
          couple(woman, men.pop(), age);
        }
      }
    }
    for (Individual child : children) {
      List<Individual> mothers =
          womenByAge.get(child.ageOn(day) + dice.between(22, 31) + dice.between(0, 9));
      if (mothers == null) {
        child.liveAt(newHome(Sweden.municipality(dice)));
      } else {
        adopt(child, dice.oneOf(mothers));
      }
    }
  }

  private void couple(Individual woman, Individual man, int age) {
    woman.pairWith(man);
    man.liveAt(woman.home);
    if (dice.chance(Math.min(0.85, (age - ADULT) / 32.0))) {
      woman.civilStatus = CivilStatus.MARRIED;
      man.civilStatus = CivilStatus.MARRIED;
    }
  }

  static void adopt(Individual child, Individual mother) {
    child.mother = mother;
    child.father = mother.mate;
    child.liveAt(mother.home);
  }
}
