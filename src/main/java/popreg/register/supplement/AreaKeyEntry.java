package popreg.register.supplement;

import org.jspecify.annotations.Nullable;

/**
 * One row of an office's key from properties to its own areas.
 *
 * @param division one way of dividing a municipality, such as {@code school}
 * @param name the area's name
 * @param adds whether it joins the key that is in effect, as a mended row does; the other rows of a
 *     delivery replace the division's key for their municipality
 */
public record AreaKeyEntry(
    String municipality,
    String property,
    String division,
    String area,
    @Nullable String name,
    boolean adds)
    implements Supplement {
  /** The one division whose area a notification can give. */
  public static final String DESO = "deso";

  /** The area of a property that a key lacks. */
  public static final String UNKNOWN = "unknown";
}
