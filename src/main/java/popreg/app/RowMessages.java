package popreg.app;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import popreg.tables.Words;

/**
 * Warnings or reasons about a file's rows: each text once, with its first line and its number of
 * rows.
 */
public final class RowMessages {
  /** Far more than there are municipalities or countries. */
  private static final int MOST_KINDS = 1000;

  /** One text. */
  public record Message(String text, long line, long rows) {
    /** For example "line 2 and 14 more: ...". */
    public String describe() {
      return "line "
          + line
          + (rows > 1 ? " and " + Words.count(rows - 1) + " more" : "")
          + ": "
          + text;
    }
  }

  private final Map<String, Message> messages = new LinkedHashMap<>();

  void add(long line, String text) {
    String kind =
        messages.size() < MOST_KINDS || messages.containsKey(text)
            ? text
            : "there are over "
                + MOST_KINDS
                + " other faults; check that the columns are the right ones";
    messages.merge(
        kind,
        new Message(kind, line, 1),
        (before, one) -> new Message(kind, before.line(), before.rows() + 1));
  }

  public Collection<Message> all() {
    return messages.values();
  }
}
