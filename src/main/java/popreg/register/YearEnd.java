package popreg.register;

import java.time.LocalDate;
import java.util.List;

/**
 * One person's part of a snapshot.
 *
 * @param state the person at the end of 31 December, resident or not
 * @param flows the flows that the year's final release counts
 */
public record YearEnd(PersonState state, List<Flow> flows) {

  /** A demographic event, and the day on which it became known. */
  public record Flow(Step step, LocalDate known) {}
}
