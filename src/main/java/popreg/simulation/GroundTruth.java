package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.register.supplement.Education;

/**
 * What really happened, counted from the simulated persons and not from their notifications. The
 * population and the flows are those of a register that has had every notification. Who has left
 * without one is kept beside them.
 */
public final class GroundTruth {
  /** The flows that are counted. */
  public static final List<Measure> FLOWS =
      List.of(
          Measure.BIRTHS,
          Measure.DEATHS,
          Measure.IMMIGRATIONS,
          Measure.EMIGRATIONS,
          Measure.MOVES_IN,
          Measure.MOVES_OUT);

  private static final double NO_ONE_LEFT = 1e-12;

  /** The persons of one sex in one municipality in one year. */
  public record Group(int year, String municipality, Sex sex) {}

  /**
   * Someone who is registered on 31 December, but has left few or no traces since a day.
   *
   * @param abroad whether the person is overcoverage, as opposed to quiet and here
   */
  public record InactiveResident(int year, String person, boolean abroad, LocalDate since) {}

  private static final Comparator<Group> ORDER =
      Comparator.comparing(Group::year)
          .thenComparing(Group::municipality)
          .thenComparing(Group::sex);

  private final Map<Group, Map<Integer, Long>> population = new TreeMap<>(ORDER);
  private final Map<Group, Map<Measure, Long>> flows = new TreeMap<>(ORDER);

  private final List<InactiveResident> inactiveResidents = new ArrayList<>();

  /** The residents who were inactive on each 31 December, in order of year. */
  public List<InactiveResident> inactiveResidents() {
    return inactiveResidents;
  }

  /** The residents of 31 December by age. */
  public Map<Group, Map<Integer, Long>> population() {
    return population;
  }

  public Map<Group, Map<Measure, Long>> flows() {
    return flows;
  }

  /** The years left at 30 that the simulated death rates give. */
  public static double lifeExpectancyAt30(Sex sex, Education education) {
    double alive = 1;
    double years = 0;
    for (int age = SwedishRates.EDUCATION_MATTERS_FROM; alive > NO_ONE_LEFT; age++) {
      double mortality = SwedishRates.mortality(sex, age, education);
      double dying = alive * -StrictMath.expm1(-mortality);
      years += dying / mortality;
      alive -= dying;
    }
    return years;
  }

  /** Counts a flow where the person now lives. */
  void count(Measure flow, SimulatedPerson person, LocalDate day) {
    flows
        .computeIfAbsent(group(day.getYear(), person), unused -> new EnumMap<>(Measure.class))
        .merge(flow, 1L, Long::sum);
  }

  /**
   * Counts an emigration on the day when it happened, and takes the person out of the year-ends
   * since.
   */
  void backdateEmigration(SimulatedPerson person, LocalDate left, LocalDate found) {
    count(Measure.EMIGRATIONS, person, left);
    for (int year = left.getYear(); year < found.getYear(); year++) {
      requireNonNull(population.get(group(year, person)))
          .computeIfPresent(
              year - person.birthDate.getYear(), (age, count) -> count == 1 ? null : count - 1);
    }
  }

  void census(int year, List<SimulatedPerson> everyone) {
    for (SimulatedPerson person : everyone) {
      if (person.home != null) {
        population
            .computeIfAbsent(group(year, person), unused -> new TreeMap<>())
            .merge(year - person.birthDate.getYear(), 1L, Long::sum);
        if (person.inactiveSpell != null) {
          inactiveResidents.add(
              new InactiveResident(year, person.id, person.isAway(), person.inactiveSpell.from()));
        }
      }
    }
  }

  private static Group group(int year, SimulatedPerson person) {
    return new Group(year, requireNonNull(person.home().address.municipality()), person.sex);
  }
}
