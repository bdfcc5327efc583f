package popreg.intake;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import popreg.register.IdentityNumber;
import popreg.register.RefusedException;

/** A table that can be opened any number of times: a text file, or one sheet of a workbook. */
final class TableSource {
  private static final int SAMPLED_IDS = 1000;
  private static final int FEWEST_IDS_FOR_PROOF = 3;

  private final Content content;
  private final int sheet;
  private final String suffix;
  private final Mapping mapping;
  private @Nullable Set<DateOrder> dateOrders;
  private @Nullable Set<Numbers.Sign> signs;
  private @Nullable Boolean identityNumbers;

  private TableSource(Content content, int sheet, String suffix, Mapping mapping) {
    this.content = content;
    this.sheet = sheet;
    this.suffix = suffix;
    this.mapping = mapping;
  }

  /**
   * Of a workbook, the sheets that have a header. The others are named to the action, unless they
   * are empty.
   */
  static List<TableSource> in(Content content, Mapping mapping, Consumer<String> passedOver)
      throws IOException {
    if (content.format() != Content.Format.EXCEL) {
      return List.of(new TableSource(content, 0, "", mapping));
    }
    Map<Integer, String> tables = new TreeMap<>();
    Map<Integer, String> visible = SheetRows.visible(content);
    for (Map.Entry<Integer, String> sheet : visible.entrySet()) {
      try (SheetRows rows = new SheetRows(content, sheet.getKey())) {
        Row header = rows.header(cells -> TableFile.knownNames(cells, mapping));
        if (header != null
            && (visible.size() == 1 || TableFile.knownNames(header.cells(), mapping) > 1)) {
          tables.put(sheet.getKey(), sheet.getValue());
        } else if (header != null) {
          passedOver.accept(
              content.source().shown()
                  + ": passing over the sheet "
                  + sheet.getValue()
                  + ", which has no header that popreg knows.");
        }
      }
    }
    if (tables.isEmpty()) {
      throw content
          .source()
          .refusal(
              "no visible sheet has a header that popreg knows. Rename the columns, or give --mapping.");
    }
    return tables.entrySet().stream()
        .map(
            sheet ->
                new TableSource(
                    content,
                    sheet.getKey(),
                    tables.size() > 1 ? "[" + sheet.getValue() + "]" : "",
                    mapping))
        .toList();
  }

  /** For a command that takes one table. */
  static TableSource only(Path path, Mapping mapping) throws IOException {
    List<TableSource> tables = new ArrayList<>();
    for (Source source : Unpacking.sources(List.of(path))) {
      tables.addAll(in(Content.of(source), mapping, unused -> {}));
    }
    if (tables.size() > 1) {
      throw new RefusedException(
          path
              + ": it holds "
              + tables.size()
              + " tables, and one is needed. Give that one as a file of its own.");
    }
    return tables.get(0);
  }

  Content content() {
    return content;
  }

  Mapping mapping() {
    return mapping;
  }

  /** What tells it from the other sheets of its workbook. */
  String suffix() {
    return suffix;
  }

  String shown() {
    return content.source().shown() + suffix;
  }

  TableFile open() throws IOException {
    RawRows rows =
        switch (content.format()) {
          case CSV -> new CsvRows(content);
          case JSON_LINES -> new JsonRows(content);
          case EXCEL -> new SheetRows(content, sheet);
          case XML ->
              throw content
                  .source()
                  .refusal("it is XML, and a table is needed. Save it as CSV or .xlsx.");
        };
    try {
      return new TableFile(this, rows);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  /** The user's, or the one that the file's own dates prove. It is never guessed. */
  DateOrder dateOrder(long line) {
    if (mapping.dateOrder() != null) {
      return mapping.dateOrder();
    }
    if (dateOrders == null) {
      dateOrders = proven(TableFile.DATES, Dates::provenBy);
    }
    if (dateOrders.size() != 1) {
      throw new RefusedException(
          shown()
              + ", line "
              + line
              + ": "
              + (dateOrders.isEmpty()
                  ? "its dates may have the day or the month first, and none shows which."
                  : "some of its dates have the day first, and some the month.")
              + " Give --date-order dmy or --date-order mdy.");
    }
    return dateOrders.iterator().next();
  }

  /** The one that the file's own numbers prove, if they do. */
  Optional<Numbers.Sign> decimalSign() {
    if (signs == null) {
      signs = proven(TableFile.NUMBERS, Numbers::provenBy);
    }
    return signs.size() == 1 ? signs.stream().findAny() : Optional.empty();
  }

  /**
   * Whether nine in ten of the first rows' persons are Swedish numbers, with or without leading
   * zeros.
   */
  boolean holdsIdentityNumbers() {
    if (identityNumbers == null) {
      Set<String> ids = new HashSet<>();
      try (TableFile file = open()) {
        for (Row row = file.next(); row != null && ids.size() < SAMPLED_IDS; row = file.next()) {
          if (row.fault() == null) {
            ids.add(row.cell(file.column("person")));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      long valid =
          ids.stream()
              .filter(
                  id ->
                      !IdentityNumber.readings(IdentityNumber.withLostZeros(id).orElse(id))
                          .isEmpty())
              .count();
      identityNumbers = valid >= FEWEST_IDS_FOR_PROOF && 10 * valid >= 9L * ids.size();
    }
    return identityNumbers;
  }

  /** Reads the whole table once more, which only a file with an ambiguous value needs. */
  private <T> Set<T> proven(Set<String> columns, Function<String, Optional<T>> proof) {
    Set<T> found = new HashSet<>();
    try (TableFile file = open()) {
      int[] positions = file.positions(columns);
      for (Row row = file.next(); row != null; row = file.next()) {
        for (int i = 0; i < positions.length && row.fault() == null; i++) {
          proof.apply(row.raw(positions[i])).ifPresent(found::add);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  /** What has been concluded about its dates so far. */
  Optional<DateOrder> provenDateOrder() {
    return dateOrders == null || dateOrders.size() != 1
        ? Optional.empty()
        : dateOrders.stream().findAny();
  }
}
