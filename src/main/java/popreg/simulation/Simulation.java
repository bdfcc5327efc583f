package popreg.simulation;

import java.io.IOException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import popreg.demography.projection.ReferenceRates;
import popreg.register.Notification;
import popreg.register.Sex;
import popreg.register.supplement.YearlyFacts;

/** Simulates a population by month. The same size, years and seed always give the same result. */
public final class Simulation {
  private static final double MISTAKEN_FOR_DEAD_PER_DEATH = 0.01;
  private static final double MEAN_DAYS_OF_INFANTS_WHO_DIE = 47;

  /** Takes the notifications of one month, which it must use up before it returns. */
  public interface Deliveries {
    /** Receives, before any delivery, the invented twelve-digit number of each simulated id. */
    default void number(UnaryOperator<String> numbers) {}

    void accept(YearMonth notified, Stream<Notification> notifications) throws IOException;

    /** Takes the facts of one year, which it must also use up before it returns. */
    default void acceptFacts(int year, Stream<YearlyFacts> facts) throws IOException {}
  }

  private record ScheduledEvent(LocalDate day, long order, Runnable event) {}

  private final SeededRandom random;
  private final GroundTruth truth = new GroundTruth();
  private final SimulatedPopulation population;
  private final NotificationDelays notifier;
  private final LifeEvents events;
  private final InactivitySimulator inactivity;
  private final Queue<ScheduledEvent> diary =
      new PriorityQueue<>(
          Comparator.comparing(ScheduledEvent::day).thenComparing(ScheduledEvent::order));
  private long appointments;

  private Simulation(int persons, YearMonth base, YearMonth last, long seed) {
    random = new SeededRandom(seed);
    population = new SimulatedPopulation(persons, base.atEndOfMonth(), random);
    notifier = new NotificationDelays(random, last.plusMonths(1).atEndOfMonth());
    events = new LifeEvents(population, notifier, truth, random);
    inactivity = new InactivitySimulator(population, events, random, base);
  }

  /**
   * Delivers a base file dated 31 December, and then each month's notifications. All is notified
   * and put right by 31 January after the last year, so that year's final population is that of
   * {@link GroundTruth#population}.
   */
  public static GroundTruth run(
      int persons, int years, int lastYear, long seed, Deliveries deliveries) throws IOException {
    YearMonth last = YearMonth.of(lastYear, 12);
    YearMonth base = last.minusYears(years);
    Simulation simulation = new Simulation(persons, base, last, seed);
    List<SimulatedPerson> everyone = simulation.population.everyone();
    NotificationDelays notifier = simulation.notifier;
    LocalDate baseDay = base.atEndOfMonth();
    deliveries.number(simulation.population::number);
    deliveries.accept(base, everyone.stream().map(person -> notifier.extract(person, baseDay)));
    simulation.endYear(base.getYear(), deliveries);
    for (YearMonth month = base.plusMonths(1); !month.isAfter(last); month = month.plusMonths(1)) {
      simulation.live(month);
      deliveries.accept(month, notifier.deliver(month).stream());
      if (month.getMonth() == Month.DECEMBER) {
        simulation.endYear(month.getYear(), deliveries);
      }
    }
    deliveries.accept(last.plusMonths(1), notifier.deliver(last.plusMonths(1)).stream());
    return simulation.truth;
  }

  private void live(YearMonth month) {
    LocalDate middle = month.atDay(15);
    int residents = 0;
    for (SimulatedPerson person : population.everyone()) {
      if (person.home != null) {
        residents++;
        int age = Math.max(0, person.ageOn(middle));
        planVitalEvents(person, age, month);
        if (age > 18 && person.inactiveSpell == null) {
          planHouseholdEvents(person, age, month);
        }
        if (random.chance(SwedishRates.IMMIGRANT_HOUSEHOLDS_PER_RESIDENT / 12)) {
          LocalDate day = random.dayIn(month);
          diary.add(new ScheduledEvent(day, appointments++, () -> events.immigrate(day)));
        }
      }
    }
    while (!diary.isEmpty() && !diary.element().day().isAfter(month.atEndOfMonth())) {
      diary.remove().event().run();
    }
    inactivity.endMonth(month, residents);
    for (SimulatedPerson person : population.everyone()) {
      if (person.inactiveSpell != null && person.inactiveSpell.from().isBefore(middle)) {
        person.inactiveMonths++;
      }
    }
  }

  private void endYear(int year, Deliveries deliveries) throws IOException {
    truth.census(year, population.everyone());
    YearlyFactsGenerator factsGenerator = new YearlyFactsGenerator(year, random.split());
    deliveries.acceptFacts(
        year,
        population.everyone().stream()
            .filter(person -> person.home != null)
            .flatMap(factsGenerator::of));
    population.everyone().forEach(person -> person.inactiveMonths = 0);
  }

  /** An infant's death is drawn at its birth, since most come in the first weeks. */
  private void planVitalEvents(SimulatedPerson person, int age, YearMonth month) {
    double mortality = SwedishRates.mortality(person.sex, age, person.education);
    maybe(mortality, person, month, events::die);
    if (person.inactiveSpell != null) {
      return;
    }
    maybe(mortality * MISTAKEN_FOR_DEAD_PER_DEATH, person, month, notifier::mistakeForDead);
    if (person.sex == Sex.F) {
      maybe(
          SwedishRates.fertility(age) * (person.partner == null ? 0.3 : 1.35),
          person,
          month,
          this::giveBirth);
    }
  }

  /** Rates are per adult and year, so a couple's event has two chances. */
  private void planHouseholdEvents(SimulatedPerson person, int age, YearMonth month) {
    if (person.livesWithMother()) {
      maybe(
          0.35,
          person,
          month,
          (child, day) -> {
            if (child.partner == null) {
              events.moveOut(child, day);
            }
          });
      return;
    }
    maybe(age < 35 ? 0.12 : age < 65 ? 0.035 : 0.02, person, month, events::moveHousehold);
    if (age < 70) {
      maybe(person.birthCountry.equals("SE") ? 0.001 : 0.008, person, month, events::emigrate);
    }
    if (person.partner == null) {
      maybe(age < 40 ? 0.12 : age < 70 ? 0.06 : 0, person, month, events::seekPartner);
    } else {
      maybe(age < 55 ? 0.014 : 0.003, person, month, events::separate);
      maybe(person.civilStatus.inUnion() ? 0 : 0.035, person, month, events::marry);
    }
    if (!person.citizenship.equals("SE")) {
      maybe(0.07, person, month, events::naturalise);
    }
  }

  private void giveBirth(SimulatedPerson mother, LocalDate day) {
    events
        .giveBirth(mother, day)
        .filter(child -> random.chance(ReferenceRates.LATEST.deathRisk(child.sex, 0)))
        .ifPresent(
            child ->
                plan(
                    child,
                    day.plusDays(1 + Math.min(360, random.days(MEAN_DAYS_OF_INFANTS_WHO_DIE))),
                    events::die));
  }

  private void maybe(
      double yearlyRate,
      SimulatedPerson person,
      YearMonth month,
      BiConsumer<SimulatedPerson, LocalDate> event) {
    if (random.chance(yearlyRate / 12)) {
      plan(person, random.dayIn(month), event);
    }
  }

  /**
   * The event is dropped if by its day the person has gone, or the household has had another. So no
   * one learns of a death abroad.
   */
  private void plan(
      SimulatedPerson person, LocalDate day, BiConsumer<SimulatedPerson, LocalDate> event) {
    diary.add(
        new ScheduledEvent(
            day,
            appointments++,
            () -> {
              if (person.home != null
                  && !person.isAway()
                  && person.home.members.stream()
                      .noneMatch(member -> member.lastEvent.equals(day))) {
                event.accept(person, day);
              }
            }));
  }
}
