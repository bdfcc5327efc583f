package popreg.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import popreg.register.Sex;
import popreg.register.figures.Measure;
import popreg.register.supplement.Education;

/** What really happened, counted from the simulated persons and not from their notifications. */
public final class Truth {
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

  /** Those of one sex in one municipality in one year. */
  public record Group(int year, String municipality, Sex sex) {}

  private static final Comparator<Group> ORDER =
      Comparator.comparing(Group::year)
          .thenComparing(Group::municipality)
          .thenComparing(Group::sex);

  private final Map<Group, Map<Integer, Long>> population = new TreeMap<>(ORDER);
  private final Map<Group, Map<Measure, Long>> flows = new TreeMap<>(ORDER);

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
    for (int age = Sweden.EDUCATION_MATTERS_FROM; alive > NO_ONE_LEFT; age++) {
      double mortality = Sweden.mortality(sex, age, education);
      double dying = alive * -StrictMath.expm1(-mortality);
      years += dying / mortality;
      alive -= dying;
    }
    return years;
  }

  /** Counts a flow where the person now lives. */
  void count(Measure flow, Individual person, LocalDate day) {
    flows
        .computeIfAbsent(group(day.getYear(), person), unused -> new EnumMap<>(Measure.class))
        .merge(flow, 1L, Long::sum);
  }

  void census(int year, List<Individual> everyone) {
    for (Individual person : everyone) {
      if (person.home != null) {
        population
            .computeIfAbsent(group(year, person), unused -> new TreeMap<>())
            .merge(year - person.birthDate.getYear(), 1L, Long::sum);
      }
    }
  }

  private static Group group(int year, Individual person) {
    return new Group(year, requireNonNull(person.home().address.municipality()), person.sex);
  }
}
