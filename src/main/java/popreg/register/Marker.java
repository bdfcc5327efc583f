package popreg.register;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The end of a delivery, or a closing.
 *
 * @param sequence counts the markers from 1
 * @param closedThrough the last closed day; null before the first closing
 */
public record Marker(long sequence, @Nullable LocalDate closedThrough) {
  /** The position of a register before its first marker. */
  public static final Marker NONE = new Marker(0, null);

  public boolean closes(LocalDate day) {
    return closedThrough != null && !day.isAfter(closedThrough);
  }

  /** The marker as it would have been if no closing had gone past the day. */
  public Marker closedAtMostThrough(LocalDate day) {
    return closes(day) ? new Marker(sequence, day) : this;
  }
}
