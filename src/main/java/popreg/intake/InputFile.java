package popreg.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.Fingerprint;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.supplement.Supplement;

/**
 * A file whose header shows what kind of input it is.
 *
 * @param name what rejections and the journal call it
 * @param hash the SHA-256 of its bytes, by which it is recognised when it is run again
 * @param bytes its size when that was taken
 * @param ignoredColumns those in its header that are not read
 */
public record InputFile(
    Path path, InputKind kind, String name, String hash, long bytes, List<String> ignoredColumns) {

  /** Takes the rows of a file, in order. */
  public interface Listener {
    /** Takes a readable notification. Its cells by column are there for the asking. */
    void accept(Notification notification, Origin origin, Supplier<Map<String, String>> cells);

    default void accept(Supplement supplement, Origin origin) {}

    default void reject(Rejection rejection) {}

    /** Called now and then with the number of bytes read since the call before. */
    default void advance(long bytes) {}
  }

  /** Checks the header. The file is refused if it is of no known kind. */
  static InputFile inspect(Path path, String name) throws IOException {
    try (CsvFile csv = new CsvFile(path)) {
      InputKind kind = InputKind.of(csv);
      long bytes = Files.size(path);
      return new InputFile(path, kind, name, hash(path), bytes, csv.otherColumns(kind.columns()));
    }
  }

  /** Whether it is still there, with the bytes that it had. */
  public boolean isUnchanged() throws IOException {
    return Files.isRegularFile(path) && hash.equals(hash(path));
  }

  private static String hash(Path path) throws IOException {
    MessageDigest digest = Fingerprint.digest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  public void read(long delivery, NotificationReader reader, Listener listener) throws IOException {
    try (CsvFile csv = new CsvFile(path)) {
      BiConsumer<Row, Origin> take = rowReader(csv, reader, listener);
      long rows = 0;
      long reported = 0;
      for (Row row = csv.next(); row != null; row = csv.next()) {
        Origin origin = new Origin(delivery, name, row.line());
        try {
          if (row.fault() != null) {
            throw new BadValueException(row.fault());
          }
          take.accept(row, origin);
        } catch (BadValueException e) {
          listener.reject(new Rejection(origin, e.reason(), csv.labelled(row)));
        }
        if (++rows % 10_000 == 0) {
          listener.advance(csv.bytesRead() - reported);
          reported = csv.bytesRead();
        }
      }
      if (csv.bytesRead() != bytes) {
        throw csv.refusal(
            "it changed while it was read. Ingest it when it is whole, and then end this attempt with 'close --abandon'.");
      }
      listener.advance(bytes - reported);
    }
  }

  private BiConsumer<Row, Origin> rowReader(
      CsvFile csv, NotificationReader reader, Listener listener) {
    if (kind != InputKind.NOTIFICATIONS) {
      SupplementRows rows = new SupplementRows(csv, kind, reader.today());
      return (row, origin) -> listener.accept(rows.read(row), origin);
    }
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    Stream.of(Field.values()).forEach(field -> columns.put(field, csv.column(field.code())));
    return (row, origin) ->
        listener.accept(
            reader.read(field -> row.cell(columns.getOrDefault(field, -1))),
            origin,
            () -> csv.labelled(row));
  }
}
