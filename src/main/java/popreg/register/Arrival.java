package popreg.register;

/**
 * A notification as it came.
 *
 * @param after the last marker before it in the journal
 */
public record Arrival(Notification notification, Origin origin, Marker after) {}
