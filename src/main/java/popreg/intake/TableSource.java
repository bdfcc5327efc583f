package popreg.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/** A table that can be opened any number of times: a text file, or one sheet of a workbook. */
final class TableSource {
  /** Gives the rows from their beginning. */
  interface Opener {
    RawRows open() throws IOException;
  }

  private final Content content;
  private final int sheet;
  private final String suffix;
  private final Mapping mapping;
  private final @Nullable Opener reshaped;
  private @Nullable FileEvidence evidence;

  private TableSource(
      Content content, int sheet, String suffix, Mapping mapping, @Nullable Opener reshaped) {
    this.content = content;
    this.sheet = sheet;
    this.suffix = suffix;
    this.mapping = mapping;
    this.reshaped = reshaped;
  }

  /** Of a workbook, the visible sheets that are not empty. */
  static List<TableSource> all(Content content, Mapping mapping) throws IOException {
    if (content.format() != Content.Format.EXCEL) {
      return List.of(new TableSource(content, 0, "", mapping, null));
    }
    List<TableSource> tables = new ArrayList<>();
    for (Map.Entry<Integer, String> sheet : SheetRows.visible(content).entrySet()) {
      try (SheetRows rows = new SheetRows(content, sheet.getKey())) {
        if (rows.next() != null) {
          tables.add(
              new TableSource(
                  content, sheet.getKey(), "[" + sheet.getValue() + "]", mapping, null));
        }
      }
    }
    if (tables.isEmpty()) {
      throw content.source().refusal("it is empty. It needs at least a header row.");
    }
    return tables.size() == 1 ? List.of(tables.get(0).alone()) : tables;
  }

  /** The same where it is its workbook's only table, and goes by the workbook's name. */
  TableSource alone() {
    return new TableSource(content, sheet, "", mapping, reshaped);
  }

  /** The same with other rows, which are its own in another layout. */
  TableSource reshaped(Opener rows) {
    return new TableSource(content, sheet, suffix, mapping, rows);
  }

  /** Of several sheets or files, the one table that is wanted. */
  static TableSource only(Path path, Mapping mapping, Predicate<TableFile> wanted)
      throws IOException {
    List<TableSource> tables = new ArrayList<>();
    for (Source source : Unpacking.sources(List.of(path), note -> {})) {
      tables.addAll(all(Content.of(source), mapping));
    }
    List<TableSource> chosen = new ArrayList<>();
    for (TableSource table : tables) {
      try (TableFile file = table.open()) {
        if (wanted.test(file)) {
          chosen.add(table);
        }
      }
    }
    if (chosen.size() > 1) {
      throw new RefusedException(
          path
              + ": it holds "
              + chosen.size()
              + " tables, and one is needed. Give that one as a file of its own.");
    }
    return (chosen.isEmpty() ? tables : chosen).get(0);
  }

  Content content() {
    return content;
  }

  /** Its position in a workbook. */
  int sheet() {
    return sheet;
  }

  Mapping mapping() {
    return mapping;
  }

  FileEvidence evidence() {
    if (evidence == null) {
      evidence = new FileEvidence(this);
    }
    return evidence;
  }

  /** What tells it from the other sheets of its workbook. */
  String suffix() {
    return suffix;
  }

  String shown() {
    return content.source().shown() + suffix;
  }

  RefusedException refusal(String why) {
    return new RefusedException(shown() + ": " + why);
  }

  TableFile open() throws IOException {
    RawRows rows =
        reshaped != null
            ? reshaped.open()
            : switch (content.format()) {
              case CSV -> new CsvRows(content);
              case JSON_LINES, JSON_ARRAY -> new JsonRows(content);
              case EXCEL -> new SheetRows(content, sheet);
              case XML ->
                  throw refusal("it is XML, and a table is needed. Save it as CSV or .xlsx.");
              case PX ->
                  throw refusal(
                      "it is a PX file, which only life-table and project read. Save it as CSV or .xlsx.");
            };
    try {
      return new TableFile(this, rows);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
  }
}
