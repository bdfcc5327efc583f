package popreg.register;

import java.util.Locale;
import java.util.Map;

/**
 * A row that the register did not take.
 *
 * @param reason the cause and the remedy, for people; programs use the code
 * @param row the row's cells by column name, in the file's order
 */
public record Rejection(
    Origin origin, RejectionReason code, String reason, Map<String, String> row) {

  /** The rejection of a row that could not be read, and so never reached the journal. */
  public Rejection(Origin origin, String reason, Map<String, String> row) {
    this(origin, RejectionReason.UNREADABLE, reason, row);
  }

  public Rejection withRow(Map<String, String> cells) {
    return new Rejection(origin, code, reason, cells);
  }

  /** A key that is the same whenever the same file is read, and that sorts by file and line. */
  public String key() {
    return String.format(
        Locale.ROOT,
        "%s\t%012d\t%s",
        origin.file(),
        origin.line(),
        Fingerprint.of(row.toString(), 8));
  }
}
