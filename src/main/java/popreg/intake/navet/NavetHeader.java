package popreg.intake.navet;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;

/**
 * What a file says about itself.
 *
 * @param order the receiver's standing order, whose files are numbered
 * @param made the day on which the file was made, as its eight digits; empty without a header
 * @param serial zero if the file has none
 * @param records null without a header
 */
public record NavetHeader(
    String order,
    boolean changes,
    String made,
    int jobId,
    int serial,
    int number,
    int files,
    @Nullable Integer records) {
  /** Stands in for the header of a file that has none. Such a file is read as whole records. */
  static final NavetHeader NONE = new NavetHeader("", false, "", 0, 0, 1, 1, null);

  /** Among the files of one day. Serial numbers start again for each order. */
  public static final Comparator<NavetHeader> ORDER =
      Comparator.comparing(NavetHeader::order)
          .thenComparing(NavetHeader::serial)
          .thenComparing(NavetHeader::changes)
          .thenComparing(NavetHeader::jobId)
          .thenComparing(NavetHeader::number);

  private static final int MAX_FILES = 999;

  static NavetHeader of(XmlElement information) {
    String type = information.text("Filinformation/Bestallningstyp").toUpperCase(Locale.ROOT);
    boolean changes = type.contains("NDRADE");
    if (!changes && !type.equals("TOTALPOST") && !type.equals("URVAL")) {
      throw BadValueException.of("Bestallningstyp", type, "TOTALPOST, URVAL or ÄNDRADE_TERMER");
    }
    String order = information.text("Filinformation/BestallningsId");
    int files = whole(information, "AntalFiler").orElse(1);
    if (files > MAX_FILES || order.length() > 100) {
      throw new BadValueException(
          "AntalFiler is over " + MAX_FILES + ", or BestallningsId is too long");
    }
    return new NavetHeader(
        order,
        changes,
        information.text("Filinformation/Utfil/Effektueringsdatum"),
        whole(information, "JobbId").orElse(0),
        whole(information, "LopNr").orElse(0),
        whole(information, "FilNr").orElse(1),
        files,
        whole(information, "AntalPoster").orElse(null));
  }

  private static Optional<Integer> whole(XmlElement information, String name) {
    String text = information.text("Filinformation/Utfil/" + name);
    if (!text.matches("\\d{0,9}")) {
      throw BadValueException.of(name, text, "a whole number");
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(Integer.valueOf(text));
  }

  /** Empty if the header gives no real day. */
  public Optional<LocalDate> madeOn() {
    try {
      return Optional.of(LocalDate.parse(made, DateTimeFormatter.BASIC_ISO_DATE));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** A key that is the same for all files of one delivery. */
  public String job() {
    return order + " " + made + " " + changes + " " + files;
  }

  public String describe() {
    return records == null
        ? "no header, so whole records"
        : (changes ? "changes" : "a total extract")
            + ", file "
            + number
            + " of "
            + files
            + (serial > 0 ? ", serial number " + serial : "");
  }
}
