package popreg.register.review;

import java.time.YearMonth;
import java.util.Comparator;
import popreg.register.Coded;

/**
 * Something that should be looked into before a closing.
 *
 * @param region a municipality's code, or {@link #COUNTRY}
 * @param message what was seen and expected, and what to look at; its counts are exact
 */
public record Alarm(Check rule, YearMonth month, String region, String message) {
  public static final String COUNTRY = "00";

  public static final Comparator<Alarm> ORDER =
      Comparator.comparing(Alarm::month).thenComparing(Alarm::rule).thenComparing(Alarm::region);

  /** What has raised an alarm. */
  public enum Check implements Coded {
    SILENT_DAYS,
    NAVET_GAP,
    REJECTIONS,
    HELD,
    REPEATS,
    FLOWS,
    ADJUSTMENT
  }
}
