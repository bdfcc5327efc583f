package popreg.intake;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.UnusableFileException;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.spelling.NormalText;

/**
 * A table of notifications or of supplements.
 *
 * @param overlaps the asylum counts that are totals of others, by line
 */
record TableInput(
    TableSource source,
    InputKind kind,
    String name,
    List<String> ignoredColumns,
    String layout,
    Map<Long, AsylumTotals.Overlap> overlaps)
    implements InputFile {
  /** Checks the header. The file is refused if it is of no known kind. */
  static TableInput inspect(TableSource source, String name) throws IOException {
    try (TableFile file = source.open()) {
      InputKind kind = InputKind.of(file);
      return new TableInput(
          source,
          kind,
          name + source.suffix(),
          file.otherColumns(kind.columns()),
          file.describe(kind.columns()),
          Map.of());
    }
  }

  TableInput with(Map<Long, AsylumTotals.Overlap> found) {
    return new TableInput(source, kind, name, ignoredColumns, layout, found);
  }

  @Override
  public ScannedFile content() {
    return source.content();
  }

  @Override
  public String describe() {
    return Stream.concat(Stream.of(layout), source.conventions().conclusions().stream())
        .collect(Collectors.joining("; "));
  }

  @Override
  public void read(long delivery, NotificationReader reader, Listener listener) throws IOException {
    try (TableFile file = source.open()) {
      file.readBy(
          CellReader.of(
              file,
              reader,
              (line, column, written, value) -> {
                listener.saw(column, written, value);
                if (value.doubt() != null) {
                  listener.warn(new Origin(delivery, name, line), column + " " + value.doubt());
                }
              }));
      Map<InputKind, BiConsumer<Row, Origin>> readers = new EnumMap<>(InputKind.class);
      long rows = 0;
      long reported = 0;
      for (Row row = file.next(); row != null; row = file.next()) {
        Origin origin = new Origin(delivery, name, row.line());
        try {
          if (row.fault() != null) {
            throw new BadValueException(row.fault());
          }
          file.checkCorrected(row);
          readers
              .computeIfAbsent(
                  kind == InputKind.REJECTED_ROWS ? InputKind.of(file, row) : kind,
                  own -> rowReader(own, file, reader, listener))
              .accept(row, origin);
        } catch (BadValueException e) {
          if (isTotal(file, row)) {
            listener.warn(origin, "a row of totals is passed over");
          } else {
            listener.reject(new Rejection(origin, e.reason(), file.labelled(row)));
          }
        }
        if (++rows % 10_000 == 0) {
          listener.advance(file.bytesRead() - reported);
          reported = file.bytesRead();
        }
      }
      listener.advance(bytes() - reported);
    } catch (UnusableFileException e) {
      throw new DeliveryRefusedException(e);
    }
  }

  /** A spreadsheet's sums under a table of persons, which have no type or year of their own. */
  private boolean isTotal(TableFile file, Row row) {
    if (row.fault() != null || (kind != InputKind.NOTIFICATIONS && kind != InputKind.FACTS)) {
      return false;
    }
    return IntStream.of(file.positions(Set.of("type", "year")))
            .mapToObj(row::raw)
            .allMatch(cell -> cell.isEmpty() || Synonyms.isTotal(cell))
        && row.cells().stream()
            .map(NormalText::trim)
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .anyMatch(cell -> cell.matches("(?i)(grand )?(totalt?|(total)?summa|sum):?"));
  }

  private BiConsumer<Row, Origin> rowReader(
      InputKind own, TableFile file, NotificationReader reader, Listener listener) {
    if (own == InputKind.NOTIFICATIONS) {
      return new NotificationRowParser(file, reader, listener)::read;
    }
    if (own == InputKind.ASYLUM_COUNTS) {
      return new AsylumRowParser(file, reader, overlaps, listener)::read;
    }
    if (own == InputKind.AREA_KEYS) {
      AreaKeyRowParser keys = new AreaKeyRowParser(file, reader);
      return (row, origin) -> listener.accept(keys.read(row), origin);
    }
    SupplementRowParser rows = new SupplementRowParser(file, own, reader);
    return (row, origin) -> listener.accept(rows.read(row), origin);
  }
}
