package popreg.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import popreg.files.Directories;
import popreg.tables.Cube;
import popreg.warehouse.DuckDb;

/** Writes a table, and reads it back as a user of the format would. */
public final class Written {
  private Written() {}

  private static byte[] bytes(Cube table, TableFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(table, out);
    return out.toByteArray();
  }

  public static String text(Cube table, TableFormat format) throws IOException {
    return new String(bytes(table, format), UTF_8);
  }

  /** The XML parts by name. */
  public static Map<String, Document> workbook(Cube table) throws IOException {
    Map<String, Document> parts = new HashMap<>();
    Path file = Files.write(Files.createTempFile("table", ".xlsx"), bytes(table, TableFormat.XLSX));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        parts.put(
            entry.getName(),
            Jsoup.parse(zip.getInputStream(entry), "UTF-8", "", Parser.xmlParser()));
      }
    } finally {
      Files.delete(file);
    }
    return parts;
  }

  /** The figures in order. */
  public static List<Long> figures(Cube table, TableFormat format) throws IOException {
    return texts(table, format).map(Long::valueOf).toList();
  }

  private static Stream<String> texts(Cube table, TableFormat format) throws IOException {
    return switch (format) {
      case TEXT ->
          text(table, format)
              .split("\n\n")[1]
              .lines()
              .skip(1)
              .flatMap(line -> Pattern.compile("(?<=  )[\\d,]+(?=  |$)").matcher(line).results())
              .map(figure -> figure.group().replace(",", ""));
      case SDMX_STRUCTURE -> Stream.empty();
      case PARQUET -> parquet(table);
      case CSV, SDMX_CSV ->
          text(table, format)
              .lines()
              .skip(1)
              .map(line -> line.substring(line.lastIndexOf(',') + 1));
      case JSON_STAT ->
          new ObjectMapper()
              .readTree(bytes(table, format))
              .get("value")
              .valueStream()
              .map(JsonNode::asText);
      case PX ->
          Stream.of(text(table, format).split("DATA=")[1].replace(";", "").strip().split("\\s+"));
      case XLSX ->
          workbook(table).get("xl/worksheets/sheet1.xml").select("c[t=n]").eachText().stream();
    };
  }

  /** The figures that exist, in order, from any format but text. */
  public static List<BigDecimal> decimals(Cube table, TableFormat format) throws IOException {
    int columns =
        table.hasContents() ? table.dimensions().get(table.dimensions().size() - 1).size() : 1;
    Stream<String> figures =
        format != TableFormat.CSV
            ? texts(table, format)
            : text(table, format)
                .lines()
                .skip(1)
                .map(line -> List.of(line.split(",", -1)))
                .flatMap(cells -> cells.stream().skip(cells.size() - columns));
    return figures
        .filter(figure -> !figure.matches("|null|\"\\.+\""))
        .map(BigDecimal::new)
        .toList();
  }

  private static Stream<String> parquet(Cube table) throws IOException {
    Path directory = Files.createTempDirectory("table");
    try (DuckDb database = new DuckDb(directory)) {
      Path file =
          Files.write(directory.resolve("table.parquet"), bytes(table, TableFormat.PARQUET));
      String columns =
          table.figureNames().stream()
              .map(name -> '"' + name + '"')
              .collect(Collectors.joining(", "));
      return database
          .list(
              "SELECT unnest([" + columns + "]) FROM " + DuckDb.parquet(file),
              List.of(),
              row -> String.valueOf(row.getString(1)))
          .stream();
    } finally {
      Directories.delete(directory);
    }
  }
}
