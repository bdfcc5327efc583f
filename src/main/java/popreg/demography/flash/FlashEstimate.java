package popreg.demography.flash;

import java.time.LocalDate;
import java.util.List;
import popreg.language.Notes;

/**
 * What a figure is expected to be twelve months after its period has ended, with a 90% interval.
 *
 * @param known what has been counted so far
 */
public record FlashEstimate(long known, long estimate, long low, long high) {
  /** The names of the four figures, in the order of {@link #figures}. */
  public static final List<String> FIGURES = List.of("known", "estimate", "low", "high");

  static FlashEstimate of(long known, double estimate, double margin, double lowest) {
    return new FlashEstimate(
        known,
        Math.round(Math.max(lowest, estimate)),
        Math.round(Math.max(lowest, estimate - margin)),
        Math.round(Math.max(lowest, estimate + margin)));
  }

  public List<Long> figures() {
    return List.of(known, estimate, low, high);
  }

  /** What a reader of estimates that were made on this day should know. */
  public static String notice(LocalDate known) {
    return Notes.of("flash", known);
  }
}
