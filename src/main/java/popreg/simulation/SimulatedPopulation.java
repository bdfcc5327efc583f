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
final class SimulatedPopulation {
  private static final int ADULT = 19;
  private static final int OLDEST = 104;

  private final SeededRandom random;
  private final List<SimulatedPerson> everyone = new ArrayList<>();
  private int homes;

  /** A population of this size on the day, in couples and families. */
  SimulatedPopulation(int size, LocalDate day, SeededRandom random) {
    this.random = random;
    for (int i = 0; i < size; i++) {
      Sex sex = random.sex(0.503);
      SimulatedPerson person = aged(sex, SwedishRates.age(sex, random), day);
      if (person.ageOn(day) >= ADULT && random.chance(SwedishRates.FOREIGN_BORN_ADULTS)) {
        makeForeign(person, random.oneOf(SwedishRates.ORIGINS));
        person.immigrationDate =
            day.minusDays(random.between(0, 365 * (person.ageOn(day) - ADULT + 1)));
        person.citizenship = random.chance(0.6) ? "SE" : person.birthCountry;
      }
    }
    formHouseholds(day);
  }

  List<SimulatedPerson> everyone() {
    return everyone;
  }

  SimulatedPerson born(Sex sex, LocalDate day) {
    SimulatedPerson person = new SimulatedPerson("sim-" + (everyone.size() + 1), sex, day);
    person.education = SwedishRates.education(random);
    everyone.add(person);
    return person;
  }

  /** An identity number beginning with 10, unlike real ones. Men's last digit but one is odd. */
  String number(String id) {
    int serial = Integer.parseInt(id.substring(id.indexOf('-') + 1));
    return Long.toString(
        100_000_000_000L + serial * 100L + (everyone.get(serial - 1).sex == Sex.M ? 10 : 20));
  }

  /** A new person who has this age on the day. */
  SimulatedPerson aged(Sex sex, int age, LocalDate day) {
    return born(sex, day.minusYears(age).minusDays(random.between(0, 364)));
  }

  void makeForeign(SimulatedPerson person, String country) {
    person.birthCountry = country;
    person.citizenship = country;
    person.grounds =
        random.chance(0.02)
            ? Grounds.MEANS
            : random.oneOf(
                List.of(
                    Grounds.WORK,
                    Grounds.STUDY,
                    Grounds.FAMILY,
                    Grounds.FAMILY,
                    Grounds.PROTECTION));
  }

  /** Makes a home. As in Sweden, about 2% lack a dwelling number, and about 1% lack a DeSO. */
  SimulatedPerson.Home newHome(String municipality) {
    homes++;
    String dwelling = random.chance(0.02) ? null : Integer.toString(1001 + homes % 4);
    return new SimulatedPerson.Home(
        new Address(
            municipality,
            homes % 100 == 0
                ? null
                : municipality + SwedishRates.AREAS.get(homes % SwedishRates.AREAS.size()),
            "P" + homes,
            dwelling,
            AddressType.ORDINARY));
  }

  private void formHouseholds(LocalDate day) {
    Map<Integer, List<SimulatedPerson>> womenByAge = new HashMap<>();
    Map<Integer, Deque<SimulatedPerson>> menByAge = new HashMap<>();
    List<SimulatedPerson> children = new ArrayList<>();
    for (SimulatedPerson person : everyone) {
      int age = person.ageOn(day);
      if (age < ADULT) {
        children.add(person);
        continue;
      }
      person.liveAt(newHome(SwedishRates.municipality(random)));
      if (person.sex == Sex.F) {
        womenByAge.computeIfAbsent(age, unused -> new ArrayList<>()).add(person);
      } else {
        menByAge.computeIfAbsent(age, unused -> new ArrayDeque<>()).add(person);
      }
    }
    for (int age = ADULT; age <= OLDEST; age++) {
      for (SimulatedPerson woman : womenByAge.getOrDefault(age, List.of())) {
        Deque<SimulatedPerson> men = menByAge.get(age + random.between(0, 4));
        if (men != null && !men.isEmpty() && random.chance(Math.min(0.7, (age - ADULT) / 16.0))) {
          couple(woman, men.pop(), age);
        }
      }
    }
    for (SimulatedPerson child : children) {
      List<SimulatedPerson> mothers =
          womenByAge.get(child.ageOn(day) + random.between(22, 31) + random.between(0, 9));
      if (mothers == null) {
        child.liveAt(newHome(SwedishRates.municipality(random)));
      } else {
        adopt(child, random.oneOf(mothers));
      }
    }
  }

  private void couple(SimulatedPerson woman, SimulatedPerson man, int age) {
    woman.pairWith(man);
    man.liveAt(woman.home);
    if (random.chance(Math.min(0.85, (age - ADULT) / 32.0))) {
      woman.civilStatus = CivilStatus.MARRIED;
      man.civilStatus = CivilStatus.MARRIED;
    }
  }

  static void adopt(SimulatedPerson child, SimulatedPerson mother) {
    child.mother = mother;
    child.father = mother.partner;
    child.liveAt(mother.home);
  }
}
