package popreg.register;

import java.time.LocalDate;

/**
 * The taking back of a delivery.
 *
 * @param marker the journal's entry for it, which says how far the register was closed then
 */
public record Withdrawal(long delivery, Marker marker) {

  /** The first day on which the delivery is not known. Before the first closing, it never was. */
  public LocalDate day() {
    LocalDate closed = marker.closedThrough();
    return closed == null ? LocalDate.MIN : closed.plusDays(1);
  }
}
