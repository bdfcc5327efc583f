package popreg.register.figures;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import popreg.register.ListDifference;
import popreg.register.PersonState;
import popreg.register.Step;
import popreg.register.Timeline;

/**
 * One person's contribution to one cell.
 *
 * @param amount 1 or -1
 */
public record Effect(String municipality, Cell cell, int amount) {

  Effect negated() {
    return new Effect(municipality, cell, -amount);
  }

  /** What must be added to the figures of one timeline to get those of another. */
  static List<Effect> between(Timeline before, Timeline after) {
    int shared = before.stepsSharedWith(after);
    ListDifference<Effect> changed = ListDifference.between(of(before, shared), of(after, shared));
    List<Effect> difference = new ArrayList<>(changed.come());
    changed.gone().forEach(effect -> difference.add(effect.negated()));
    return difference;
  }

  /**
   * The population is counted from the person's state and the flows from the notification's type.
   * The two routes are kept apart so that the balance check compares something.
   */
  private static List<Effect> of(Timeline timeline, int firstStep) {
    List<Effect> effects = new ArrayList<>();
    for (Step step : timeline.steps().subList(firstStep, timeline.steps().size())) {
      addTransfer(step, Measure.POPULATION, effects);
      if (step.flow()) {
        addFlow(step, effects);
      } else {
        addTransfer(step, Measure.ADJUSTMENT, effects);
      }
    }
    return effects;
  }

  /** Takes the person out of the cell before the step and into the cell after it. */
  private static void addTransfer(Step step, Measure measure, List<Effect> effects) {
    Effect from = step.before().isResident() ? one(step, step.before(), measure) : null;
    Effect to = step.after().isResident() ? one(step, step.after(), measure) : null;
    if (from != null && !from.equals(to)) {
      effects.add(from.negated());
    }
    if (to != null && !to.equals(from)) {
      effects.add(to);
    }
  }

  private static void addFlow(Step step, List<Effect> effects) {
    Measure measure =
        switch (step.notification().type()) {
          case BIRTH -> Measure.BIRTHS;
          case IMMIGRATION -> Measure.IMMIGRATIONS;
          case MOVE ->
              step.before().municipality().equals(step.after().municipality())
                  ? Measure.MOVES_WITHIN
                  : Measure.MOVES_IN;
          case MARRIAGE -> Measure.MARRIAGES;
          case DIVORCE -> Measure.DIVORCES;
          case WIDOWHOOD -> Measure.WIDOWHOODS;
          case CITIZENSHIP -> Measure.CITIZENSHIP_CHANGES;
          case STILLBIRTH -> Measure.STILLBIRTHS;
          case EMIGRATION -> Measure.EMIGRATIONS;
          case DEATH -> Measure.DEATHS;
          case RESIDENT, UPDATE, DEREGISTRATION, ANNULMENT ->
              throw new IllegalArgumentException(step.notification().type() + " is no flow");
        };
    effects.add(one(step, step.after(), measure));
    if (measure == Measure.MOVES_IN) {
      effects.add(one(step, step.before(), Measure.MOVES_OUT));
    }
  }

  private static Effect one(Step step, PersonState person, Measure measure) {
    int birthYear = measure == Measure.POPULATION ? person.birthDate().getYear() : 0;
    Cell cell = new Cell(YearMonth.from(step.day()), person.sex(), measure, birthYear);
    return new Effect(person.municipality(), cell, 1);
  }
}
