package popreg.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import popreg.formats.sdmx.SdmxTable;
import popreg.register.RefusedException;
import popreg.tables.Cube;
import popreg.tables.Query;
import popreg.tables.TypedNames;
import popreg.tables.Words;

/** The forms in which a table is written. */
public enum TableFormat {
  TEXT("text", "txt"),
  CSV("csv", "csv"),
  JSON_STAT("json-stat", "json"),
  PX("px", "px"),
  XLSX("xlsx", "xlsx"),
  PARQUET("parquet", "parquet"),
  /** No file's name suggests it, since {@link #CSV} comes first. */
  SDMX_CSV("sdmx-csv", "csv"),
  /** What {@link #SDMX_CSV} follows. It holds no figures. */
  SDMX_STRUCTURE("sdmx-structure", "xml");

  private final String code;
  private final String extension;

  TableFormat(String code, String extension) {
    this.code = code;
    this.extension = extension;
  }

  /** Refuses an unknown name. */
  public static TableFormat named(String name) {
    List<String> codes = Stream.of(values()).map(format -> format.code).toList();
    return Stream.of(values())
        .filter(format -> format.code.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no format '"
                        + name
                        + "'."
                        + TypedNames.suggestion(name, codes)
                        + " --format takes "
                        + String.join(", ", codes)
                        + "."));
  }

  /** The format that a file's name suggests, or else text. */
  public static TableFormat ofFile(String name) {
    return Stream.of(values())
        .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension))
        .findFirst()
        .orElse(TEXT);
  }

  public boolean isText() {
    return this != XLSX && this != PARQUET;
  }

  /** The query as this format needs it. */
  public Query adapted(Query query) {
    return this == SDMX_CSV || this == SDMX_STRUCTURE ? query.withSelectionAsDimensions() : query;
  }

  /** Text is UTF-8. The caller closes the stream. */
  public void write(Cube table, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    switch (this) {
      case TEXT -> {
        for (String line : TextTable.lines(table)) {
          text.write(Words.printable(line) + "\n");
        }
      }
      case CSV -> {
        CsvOut csv = new CsvOut(text, table.header());
        table.forEachRow(
            (texts, figures) ->
                csv.row(Stream.<Object>concat(texts.stream(), figures.stream()).toList()));
      }
      case JSON_STAT -> JsonStat.write(table, text);
      case PX -> new PxWriter(table, text).write(1);
      case XLSX -> ExcelFile.write(table, out);
      case PARQUET -> ParquetFile.write(table, out);
      case SDMX_CSV -> new SdmxTable(table).writeData(text);
      case SDMX_STRUCTURE -> new SdmxTable(table).writeStructure(text);
    }
    text.flush();
  }
}
