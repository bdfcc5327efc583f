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
import popreg.demography.projection.Standard;
import popreg.register.Notification;
import popreg.register.Sex;
import popreg.register.supplement.YearlyFacts;

/** Runs a society month by month. The same size, years and seed always give the same result. */
public final class Simulation {
  private static final double MISTAKEN_FOR_DEAD_PER_DEATH = 0.01;
  private static final double MEAN_DAYS_OF_INFANTS_WHO_DIE = 47;

  /** Takes the notifications of one month, which it must use up before it returns. */
  public interface Deliveries {
    /** Learns first of all the invented twelve-digit number of each simulated id. */
    default void number(UnaryOperator<String> numbers) {}

    void accept(YearMonth notified, Stream<Notification> notifications) throws IOException;

    /** Takes the facts of one year, on the same terms. */
    default void acceptFacts(int year, Stream<YearlyFacts> facts) throws IOException {}
  }

  private record Appointment(LocalDate day, long order, Runnable event) {}

  private final Dice dice;
  private final Truth truth = new Truth();
  private final Society society;
  private final Post post;
  private final Events events;
  private final Silences silences;
  private final Queue<Appointment> diary =
      new PriorityQueue<>(Comparator.comparing(Appointment::day).thenComparing(Appointment::order));
  private long appointments;

  private Simulation(int persons, YearMonth base, YearMonth last, long seed) {
    dice = new Dice(seed);
    society = new Society(persons, base.atEndOfMonth(), dice);
    post = new Post(dice, last.plusMonths(1).atEndOfMonth());
    events = new Events(society, post, truth, dice);
    silences = new Silences(society, events, dice, base);
  }

  /**
   * Delivers a base file dated 31 December, and then each month's notifications. All is notified
   * and put right by 31 January after the last year, so that year's final population is that of
   * {@link Truth#population}.
   */
  public static Truth run(int persons, int years, int lastYear, long seed, Deliveries deliveries)
      throws IOException {
    YearMonth last = YearMonth.of(lastYear, 12);
    YearMonth base = last.minusYears(years);
    Simulation simulation = new Simulation(persons, base, last, seed);
    List<Individual> everyone = simulation.society.everyone();
    Post post = simulation.post;
    LocalDate baseDay = base.atEndOfMonth();
    deliveries.number(simulation.society::number);
    deliveries.accept(base, everyone.stream().map(person -> post.extract(person, baseDay)));
    simulation.endYear(base.getYear(), deliveries);
    for (YearMonth month = base.plusMonths(1); !month.isAfter(last); month = month.plusMonths(1)) {
      simulation.live(month);
      deliveries.accept(month, post.deliver(month).stream());
      if (month.getMonth() == Month.DECEMBER) {
        simulation.endYear(month.getYear(), deliveries);
      }
    }
    deliveries.accept(last.plusMonths(1), post.deliver(last.plusMonths(1)).stream());
    return simulation.truth;
  }

  private void live(YearMonth month) {
    LocalDate middle = month.atDay(15);
    int residents = 0;
    for (Individual person : society.everyone()) {
      if (person.home != null) {
        residents++;
        int age = Math.max(0, person.ageOn(middle));
        planVitalEvents(person, age, month);
        if (age > 18 && person.silence == null) {
          planHouseholdEvents(person, age, month);
        }
        if (dice.chance(Sweden.IMMIGRANT_HOUSEHOLDS_PER_RESIDENT / 12)) {
          LocalDate day = dice.dayIn(month);
          diary.add(new Appointment(day, appointments++, () -> events.immigrate(day)));
        }
      }
    }
    while (!diary.isEmpty() && !diary.element().day().isAfter(month.atEndOfMonth())) {
      diary.remove().event().run();
    }
    silences.endMonth(month, residents);
    for (Individual person : society.everyone()) {
      if (person.silence != null && person.silence.from().isBefore(middle)) {
        person.silentMonths++;
      }
    }
  }

  private void endYear(int year, Deliveries deliveries) throws IOException {
    truth.census(year, society.everyone());
    Livelihoods livelihoods = new Livelihoods(year, dice.split());
    deliveries.acceptFacts(
        year,
        society.everyone().stream().filter(person -> person.home != null).flatMap(livelihoods::of));
    society.everyone().forEach(person -> person.silentMonths = 0);
  }

  /** An infant's death is drawn at its birth, since most come in the first weeks. */
  private void planVitalEvents(Individual person, int age, YearMonth month) {
    double mortality = Sweden.mortality(person.sex, age, person.education);
    maybe(mortality, person, month, events::die);
    if (person.silence != null) {
      return;
    }
    maybe(mortality * MISTAKEN_FOR_DEAD_PER_DEATH, person, month, post::mistakeForDead);
    if (person.sex == Sex.F) {
      maybe(
          Sweden.fertility(age) * (person.mate == null ? 0.3 : 1.35),
          person,
          month,
          this::giveBirth);
    }
  }

  /** Rates are per adult and year, so a couple's event has two chances. */
  private void planHouseholdEvents(Individual person, int age, YearMonth month) {
    if (person.livesWithMother()) {
      maybe(
          0.35,
          person,
          month,
          (child, day) -> {
            if (child.mate == null) {
              events.moveOut(child, day);
            }
          });
      return;
    }
    maybe(age < 35 ? 0.12 : age < 65 ? 0.035 : 0.02, person, month, events::moveHousehold);
    if (age < 70) {
      maybe(person.birthCountry.equals("SE") ? 0.001 : 0.008, person, month, events::emigrate);
    }
    if (person.mate == null) {
      maybe(age < 40 ? 0.12 : age < 70 ? 0.06 : 0, person, month, events::seekMate);
    } else {
      maybe(age < 55 ? 0.014 : 0.003, person, month, events::separate);
      maybe(person.civilStatus.inUnion() ? 0 : 0.035, person, month, events::marry);
    }
    if (!person.citizenship.equals("SE")) {
      maybe(0.07, person, month, events::naturalise);
    }
  }

  private void giveBirth(Individual mother, LocalDate day) {
    events
        .giveBirth(mother, day)
        .filter(child -> dice.chance(Standard.deathRisk(child.sex, 0)))
        .ifPresent(
            child ->
                plan(
                    child,
                    day.plusDays(1 + Math.min(360, dice.days(MEAN_DAYS_OF_INFANTS_WHO_DIE))),
                    events::die));
  }

  private void maybe(
      double yearlyRate,
      Individual person,
      YearMonth month,
      BiConsumer<Individual, LocalDate> event) {
    if (dice.chance(yearlyRate / 12)) {
      plan(person, dice.dayIn(month), event);
    }
  }

  /**
   * The event is dropped if by its day the person has gone, or the household has had another. So no
   * one learns of a death abroad.
   */
  private void plan(Individual person, LocalDate day, BiConsumer<Individual, LocalDate> event) {
    diary.add(
        new Appointment(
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
