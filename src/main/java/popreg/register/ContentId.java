package popreg.register;

import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;

/**
 * The id of a notification that came without one, so that a file can be read twice.
 *
 * <p>This is a stored format and must never change: the first 96 bits, in hexadecimal, of the
 * SHA-256 of one {@code column=text} line for each non-empty field. The person is left out, since
 * an id need only be unique for the person and should not betray an identity number.
 */
final class ContentId {
  private static final int BYTES = 12;
  private static final List<Field> CONTENT = List.copyOf(EnumSet.range(Field.TYPE, Field.PREVIOUS));

  private ContentId() {}

  /** Whether an id has the form of those that are made here. */
  static boolean mayBe(String id) {
    return id.length() == 2 * BYTES && id.chars().allMatch(HexFormat::isHexDigit);
  }

  static String of(Notification notification) {
    StringBuilder content = new StringBuilder();
    for (Field field : CONTENT) {
      String text = field.textIn(notification);
      if (!text.isEmpty()) {
        content.append(field.code()).append('=').append(text).append('\n');
      }
    }
    return Fingerprint.of(content.toString(), BYTES);
  }
}
