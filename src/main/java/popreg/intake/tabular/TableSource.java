package popreg.intake.tabular;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.FileUnpacker;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.SourceFile;
import popreg.intake.unpack.UnusableFileException;
import popreg.register.RefusedException;

/** A table that can be opened any number of times: a text file, or one sheet of a workbook. */
public final class TableSource {
  /** Gives the rows from their beginning. */
  public interface Opener {
    RowReader open() throws IOException;
  }

  private final ScannedFile content;
  private final int sheet;
  private final String suffix;
  private final Mapping mapping;
  private final @Nullable Opener reshaped;
  private @Nullable ConventionDetector conventions;

  private TableSource(
      ScannedFile content, int sheet, String suffix, Mapping mapping, @Nullable Opener reshaped) {
    this.content = content;
    this.sheet = sheet;
    this.suffix = suffix;
    this.mapping = mapping;
    this.reshaped = reshaped;
  }

  /** The tables in a file. In a workbook, they are the visible sheets that are not empty. */
  public static List<TableSource> all(ScannedFile content, Mapping mapping) throws IOException {
    if (content.format() != ScannedFile.Format.EXCEL) {
      return List.of(new TableSource(content, 0, "", mapping, null));
    }
    List<TableSource> tables = new ArrayList<>();
    for (Map.Entry<Integer, String> sheet : ExcelRowReader.visible(content).entrySet()) {
      try (ExcelRowReader rows = new ExcelRowReader(content, sheet.getKey())) {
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

  /** This table under its workbook's name, for when it is the workbook's only table. */
  public TableSource alone() {
    return new TableSource(content, sheet, "", mapping, reshaped);
  }

  /** This table with its rows rearranged into another layout. */
  public TableSource reshaped(Opener rows) {
    return new TableSource(content, sheet, suffix, mapping, rows);
  }

  /** Finds the one table that is wanted among the sheets or files at the path. */
  public static TableSource only(Path path, Mapping mapping, Predicate<TableFile> wanted)
      throws IOException {
    List<TableSource> tables = new ArrayList<>();
    for (SourceFile source : FileUnpacker.sources(List.of(path), note -> {})) {
      tables.addAll(all(ScannedFile.of(source), mapping));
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

  public ScannedFile content() {
    return content;
  }

  /** The table's position in its workbook. */
  public int sheet() {
    return sheet;
  }

  public Mapping mapping() {
    return mapping;
  }

  public ConventionDetector conventions() {
    if (conventions == null) {
      conventions = new ConventionDetector(this);
    }
    return conventions;
  }

  /** What distinguishes this table from the other sheets of its workbook. */
  public String suffix() {
    return suffix;
  }

  public String displayName() {
    return content.source().displayName() + suffix;
  }

  public RefusedException refusal(String why) {
    return new UnusableFileException(content.source().given(), displayName() + ": " + why);
  }

  RefusedException refusal(long line, String why) {
    return new UnusableFileException(
        content.source().given(), displayName() + ", line " + line + ": " + why);
  }

  public TableFile open() throws IOException {
    RowReader rows =
        reshaped != null
            ? reshaped.open()
            : switch (content.format()) {
              case CSV -> new CsvRowReader(content);
              case JSON_LINES, JSON_ARRAY -> new JsonRowReader(content);
              case EXCEL -> new ExcelRowReader(content, sheet);
              case GEOJSON ->
                  throw refusal(
                      "it is GeoJSON, and a table is needed. Only maps are made from it.");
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
