package popreg.web.px;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import popreg.formats.PxWriter;
import popreg.formats.TableFormat;
import popreg.tables.Cube;

/** The forms in which the API gives figures. */
enum PxFormat {
  JSON_STAT("json-stat2", "application/json", ""),
  CSV("csv", "text/csv; charset=utf-8", "csv"),
  PX("px", "text/plain; charset=utf-8", "px"),
  XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
  HTML("html", "text/html; charset=utf-8", "html"),
  JSON_PX("json-px", "application/json", ""),
  PARQUET("parquet", "application/vnd.apache.parquet", "parquet");

  private final String code;
  private final String mediaType;

  /** Empty if the answer is no download. */
  private final String extension;

  PxFormat(String code, String mediaType, String extension) {
    this.code = code;
    this.mediaType = mediaType;
    this.extension = extension;
  }

  String code() {
    return code;
  }

  static List<String> codes() {
    return Stream.of(values()).map(PxFormat::code).toList();
  }

  /** Refuses an unknown name. */
  static PxFormat named(String name) {
    return Stream.of(values())
        .filter(format -> format.code.equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () -> Problem.badRequest("outputFormat takes " + String.join(", ", codes()) + "."));
  }

  /** Reads the selected figures. The options are checked {@code outputFormatParams}. */
  PxApi.Reply reply(PxSelection selection, List<String> options) {
    Cube cube = selection.read();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer text = new OutputStreamWriter(bytes, UTF_8)) {
      switch (this) {
        case JSON_STAT -> text.write(Dataset.of(selection, cube.values(), cube.notes()).toString());
        case CSV -> new PxGrid(selection, cube, options).writeCsv(text);
        case PX -> new PxWriter(cube, text).write(selection.headings());
        case XLSX -> TableFormat.XLSX.write(cube, bytes);
        case HTML -> new PxGrid(selection, cube, options).writeHtml(text);
        case JSON_PX -> text.write(JsonPx.of(selection, cube).toString());
        case PARQUET -> TableFormat.PARQUET.write(cube, bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new PxApi.Reply(
        mediaType,
        bytes.toByteArray(),
        extension.isEmpty() ? "" : selection.table().id() + "." + extension,
        selection.describe());
  }
}
