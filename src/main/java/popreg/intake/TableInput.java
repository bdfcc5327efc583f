package popreg.intake;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import popreg.register.BadValueException;
import popreg.register.Field;
import popreg.register.IdentityNumber;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.RefusedException;
import popreg.register.Rejection;

/** A table of notifications or of supplements. */
record TableInput(
    TableSource source, InputKind kind, String name, List<String> ignoredColumns, String layout)
    implements InputFile {
  private static final Set<Field> IDS =
      EnumSet.of(Field.PERSON, Field.MOTHER, Field.FATHER, Field.PARTNER, Field.PREVIOUS);
  private static final String MISSPELLED =
      "person looks like a Swedish identity number, but its check digit, date or spacing is wrong, or it lacks leading zeros; it is kept as it is written";

  /** Checks the header. The file is refused if it is of no known kind. */
  static TableInput inspect(TableSource source, String name) throws IOException {
    try (TableFile file = source.open()) {
      InputKind kind = InputKind.of(file);
      return new TableInput(
          source,
          kind,
          name + source.suffix(),
          file.otherColumns(kind.columns()),
          file.describe(kind.columns()));
    }
  }

  @Override
  public String hash() {
    return source.content().hash();
  }

  @Override
  public long bytes() {
    return source.content().bytes();
  }

  @Override
  public String describe() {
    return layout
        + source
            .provenDateOrder()
            .map(
                order ->
                    "; its dates show that the "
                        + (order == DateOrder.DMY ? "day" : "month")
                        + " comes first")
            .orElse("");
  }

  @Override
  public boolean isUnchanged() throws IOException {
    try {
      return hash().equals(Content.of(source.content().source()).hash());
    } catch (NoSuchFileException | RefusedException e) {
      return false;
    }
  }

  @Override
  public void read(long delivery, NotificationReader reader, Listener listener) throws IOException {
    try (TableFile file = source.open()) {
      Map<InputKind, BiConsumer<Row, Origin>> readers = new EnumMap<>(InputKind.class);
      long rows = 0;
      long reported = 0;
      for (Row row = file.next(); row != null; row = file.next()) {
        Origin origin = new Origin(delivery, name, row.line());
        try {
          if (row.fault() != null) {
            throw new BadValueException(row.fault());
          }
          file.checkMended(row);
          readers
              .computeIfAbsent(
                  kind == InputKind.REJECTED_ROWS ? InputKind.of(file, row) : kind,
                  own -> rowReader(own, file, reader, listener))
              .accept(row, origin);
        } catch (BadValueException e) {
          listener.reject(new Rejection(origin, e.reason(), file.labelled(row)));
        }
        if (++rows % 10_000 == 0) {
          listener.advance(file.bytesRead() - reported);
          reported = file.bytesRead();
        }
      }
      listener.advance(bytes() - reported);
    }
  }

  private static BiConsumer<Row, Origin> rowReader(
      InputKind kind, TableFile file, NotificationReader reader, Listener listener) {
    if (kind != InputKind.NOTIFICATIONS) {
      SupplementRows rows = new SupplementRows(file, kind, reader);
      return (row, origin) -> listener.accept(rows.read(row), origin);
    }
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    Stream.of(Field.values()).forEach(field -> columns.put(field, file.column(field.code())));
    return (row, origin) -> {
      Notification notification =
          reader.read(
              field ->
                  reader.isSwedish() && IDS.contains(field)
                      ? file.swedishId(row, columns.getOrDefault(field, -1))
                      : row.cell(columns.getOrDefault(field, -1)));
      if (reader.isSwedish()
          && (IdentityNumber.isMisspelled(notification.person())
              || IdentityNumber.withLostZeros(notification.person()).isPresent())) {
        listener.warn(origin, MISSPELLED);
      }
      listener.accept(notification, origin, () -> file.labelled(row));
    };
  }
}
