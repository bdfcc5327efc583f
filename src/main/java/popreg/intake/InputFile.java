package popreg.intake;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import popreg.intake.navet.Patch;
import popreg.intake.unpack.ScannedFile;
import popreg.register.BadValueException;
import popreg.register.DeliverySummary;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.RefusedException;
import popreg.register.Rejection;
import popreg.register.spelling.CellValue;
import popreg.register.supplement.Supplement;

/** One table, Navet file or GeoJSON file of a delivery, whose header has shown what it holds. */
public sealed interface InputFile permits TableInput, NavetInput, BoundaryInput {

  /** Takes the rows of a file, in order. */
  interface Listener {
    /** Takes a readable notification. Its cells by column are there for the asking. */
    void accept(Notification notification, Origin origin, Supplier<Map<String, String>> cells);

    default void accept(Supplement supplement, Origin origin) {}

    /**
     * Takes a readable Navet record. It may throw {@link BadValueException}, which rejects the
     * record.
     */
    default void accept(Patch patch, Origin origin) {}

    default void reject(Rejection rejection) {}

    /** Hears of something odd in a row. The text is the same for all rows of its kind. */
    default void warn(Origin origin, String what) {}

    /** Hears what was made of each cell that is read, which is millions of times. */
    default void saw(String column, String written, CellValue value) {}

    /**
     * Whether the register has this from a delivery of format 1. It is asked about a row that is
     * read otherwise today, which is then a repeat, and is given to {@link #accept} as it was read
     * then.
     */
    default boolean holds(Notification asInFormatOne) {
      return false;
    }

    /** Called now and then with the number of bytes read since the call before. */
    default void advance(long bytes) {}
  }

  InputKind kind();

  ScannedFile content();

  /** The path in the delivery's list: this file, or a directory or an archive that contains it. */
  default Path given() {
    return content().source().given();
  }

  /** What rejections and the journal call it. */
  String name();

  /** The SHA-256 of its bytes, unpacked, by which it is recognised when it is run again. */
  default String hash() {
    return content().hash();
  }

  default long bytes() {
    return content().bytes();
  }

  /** Its place among the files of its Navet order, if it has one. */
  default Optional<DeliverySummary.NavetSerial> serial(LocalDate today) {
    return Optional.empty();
  }

  /** The columns in the file's header that are not read. */
  List<String> ignoredColumns();

  /** Describes the file's format and layout in a few words. */
  String describe();

  /** Whether it is still there, with the bytes that it had. */
  default boolean isUnchanged() throws IOException {
    try {
      return hash().equals(ScannedFile.of(content().source()).hash());
    } catch (NoSuchFileException | RefusedException e) {
      return false;
    }
  }

  void read(long delivery, NotificationReader reader, Listener listener) throws IOException;
}
