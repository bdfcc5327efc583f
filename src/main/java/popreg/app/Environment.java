package popreg.app;

import java.time.Clock;
import java.time.LocalDate;
import java.util.function.Consumer;

/**
 * What a use case takes from its caller's surroundings.
 *
 * @param clock gives today's date, in the time zone of the register's operator
 * @param notes receives sentences that are no part of the result
 */
public record Environment(Clock clock, Consumer<String> notes, Progress.Display display) {

  /** An environment that shows no progress. */
  public Environment(Clock clock, Consumer<String> notes) {
    this(clock, notes, (task, total) -> amount -> {});
  }

  public LocalDate today() {
    return LocalDate.now(clock);
  }

  public void note(String sentence) {
    notes.accept(sentence);
  }

  Progress progress(String task, long total) {
    return display.start(task, total);
  }
}
