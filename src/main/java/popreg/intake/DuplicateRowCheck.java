package popreg.intake;

import java.util.HashMap;
import java.util.Map;
import popreg.intake.tabular.Row;
import popreg.register.BadValueException;

/** Rejects a row that would replace an earlier one of its file without a word. */
final class DuplicateRowCheck {
  private final Map<String, Long> lines = new HashMap<>();

  boolean has(String key) {
    return lines.containsKey(key);
  }

  /** The fault is the end of a sentence that begins with the earlier line. */
  void add(String key, Row row, String fault) {
    Long earlier = lines.putIfAbsent(key, row.line());
    if (earlier != null) {
      throw new BadValueException("line " + earlier + " " + fault);
    }
  }
}
