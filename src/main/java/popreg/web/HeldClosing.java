package popreg.web;

import java.util.List;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;

/**
 * A scheduled closing that waits for an operator, because of its alarms.
 *
 * @param alarms at least one
 */
public record HeldClosing(ClosingSpan span, List<Alarm> alarms) {}
