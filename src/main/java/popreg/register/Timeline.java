package popreg.register;

import java.time.LocalDate;
import java.util.List;

/**
 * A person's life in the register, according to a set of notifications.
 *
 * @param steps the applied notifications, in order
 */
public record Timeline(List<Step> steps, List<Finding> findings) {

  private static final Timeline EMPTY = new Timeline(List.of(), List.of());

  /** The timeline of one person's notifications, whose order does not matter. */
  public static Timeline of(List<Notification> known) {
    return known.isEmpty() ? EMPTY : new TimelineBuilder(Corrections.resolve(known)).build();
  }

  /** How many steps the two begin with in common. The same notifications give the same states. */
  public int stepsSharedWith(Timeline other) {
    int shared = 0;
    while (shared < Math.min(steps.size(), other.steps.size())
        && steps.get(shared).notification().equals(other.steps.get(shared).notification())
        && steps.get(shared).day().equals(other.steps.get(shared).day())) {
      shared++;
    }
    return shared;
  }

  /** The person at the end of the day. */
  public PersonState on(LocalDate day) {
    PersonState state = PersonState.UNREGISTERED;
    for (Step step : steps) {
      if (step.day().isAfter(day)) {
        break;
      }
      state = step.after();
    }
    return state;
  }
}
