package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;

/**
 * A CSV file with a header, in UTF-8 or in UTF-16 with a byte order mark. It is split into lines
 * before it is parsed, so that a stray quote spoils its own row and not those after it.
 */
final class CsvFile implements AutoCloseable {
  private static final int MOST_COLUMNS = 1000;
  private static final int MOST_LINES_IN_A_ROW = 100;
  private static final String BAD_QUOTE =
      "a quote is not closed, or has text after it; mend or remove the quote";

  private final Path path;
  private final FileChannel channel;
  private final Lines lines;
  private final Dialect dialect;
  private final List<String> header;
  private final List<String> names;

  /** Opens the file and reads its header. */
  CsvFile(Path path) throws IOException {
    this.path = path;
    channel = open(path);
    try {
      lines = new Lines(new InputStreamReader(Channels.newInputStream(channel), charset(channel)));
      String first = firstLine();
      dialect = new Dialect(first);
      header =
          requireNonNullElse(dialect.cells(first), dialect.plainCells(first)).stream()
              .map(Row::trim)
              .toList();
      if (header.size() > MOST_COLUMNS) {
        throw refusal(
            "it has more than " + MOST_COLUMNS + " columns. Remove those that are not needed.");
      }
      names =
          header.stream()
              .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"))
              .toList();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static FileChannel open(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new RefusedException(path + ": there is no such file. Check the name.");
    }
    if (!Files.isRegularFile(path)) {
      throw new RefusedException(
          path + ": this is a directory or a pipe. Give the files themselves.");
    }
    return FileChannel.open(path);
  }

  private static Charset charset(FileChannel channel) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(2);
    channel.read(start, 0);
    char mark = start.getChar(0);
    return mark == '\uFEFF' || mark == '\uFFFE' ? StandardCharsets.UTF_16 : UTF_8;
  }

  private String firstLine() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      if (line.isTooLong() || line.text().chars().anyMatch(c -> c < '\t')) {
        throw refusal("it is not CSV text. Save it as CSV in UTF-8, unpacked, with a header row.");
      }
      String text = Row.trim(line.text());
      if (!text.isEmpty()) {
        return line.text().replace("\uFEFF", "");
      }
    }
    throw refusal("it is empty. It needs at least a header row.");
  }

  Path path() {
    return path;
  }

  RefusedException refusal(String why) {
    return new RefusedException(path + ": " + why);
  }

  /**
   * Refuses the file unless it has these columns. It does not quote the header, which may be data.
   */
  void require(String kind, List<String> needed) {
    List<String> missing = needed.stream().filter(name -> !names.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw refusal(
          "this is not a file of "
              + kind
              + ": its first line lacks the column"
              + (missing.size() > 1 ? "s " : " ")
              + String.join(", ", missing)
              + ". It must be CSV with a header that names at least "
              + String.join(", ", needed)
              + ".");
    }
  }

  /** The position of the column, or -1. */
  int column(String name) {
    int position = names.indexOf(name);
    if (position != names.lastIndexOf(name)) {
      throw refusal("the header has the column " + name + " twice. Remove or rename one.");
    }
    return position;
  }

  /** The header's names that are not among those given. */
  List<String> otherColumns(Collection<String> known) {
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).isEmpty() && !known.contains(names.get(i)))
        .mapToObj(header::get)
        .toList();
  }

  long bytesRead() throws IOException {
    return channel.position();
  }

  /** The next row that is not blank; null at the end. */
  @Nullable Row next() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      Row row = rowFrom(line);
      if (line.isTooLong() || !row.isBlankFrom(0)) {
        return row;
      }
    }
    return null;
  }

  private Row rowFrom(Lines.Line line) throws IOException {
    String text = line.text();
    if (line.isTooLong()) {
      return new Row(
          line.number(),
          dialect.plainCells(text),
          "the line is longer than " + Lines.LONGEST + " characters; shorten it");
    }
    List<String> cells = dialect.endsInQuotes(text) ? continued(text) : dialect.cells(text);
    if (cells == null) {
      return new Row(line.number(), dialect.plainCells(text), BAD_QUOTE);
    }
    Row row = new Row(line.number(), cells, null);
    if (cells.size() >= header.size() && row.isBlankFrom(header.size())) {
      return row;
    }
    return new Row(
        line.number(),
        cells,
        "the row has "
            + cells.size()
            + " fields and the header "
            + header.size()
            + "; check its separators, and that it was not cut off");
  }

  /**
   * The cells of a record whose quoted cell runs on over the next lines. Null, with those lines
   * given back, if the quote is a stray one: it is never closed, or the lines are rows of their
   * own.
   */
  private @Nullable List<String> continued(String first) throws IOException {
    List<Lines.Line> taken = new ArrayList<>();
    String text = first;
    int wholeRows = dialect.plainWidth(first) >= header.size() ? 1 : 0;
    while (dialect.endsInQuotes(text)
        && wholeRows < 2
        && taken.size() < MOST_LINES_IN_A_ROW
        && text.length() <= Lines.LONGEST) {
      Lines.Line next = lines.next();
      if (next == null) {
        break;
      }
      taken.add(next);
      text += '\n' + next.text();
      wholeRows += dialect.plainWidth(next.text()) >= header.size() ? 1 : 0;
    }
    List<String> cells =
        wholeRows < 2 && text.length() <= Lines.LONGEST ? dialect.cells(text) : null;
    if (cells != null && cells.size() == header.size()) {
      return cells;
    }
    lines.giveBack(taken);
    return null;
  }

  /** The row's cells by the header's names. Any beyond the header are joined under "extra". */
  Map<String, String> labelled(Row row) {
    Map<String, String> labelled = new LinkedHashMap<>();
    List<String> cells = row.cells();
    for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
      String name = header.get(i);
      labelled.put(
          name.isEmpty() || labelled.containsKey(name) ? "column_" + (i + 1) : name, cells.get(i));
    }
    if (!row.isBlankFrom(header.size())) {
      labelled.merge(
          "extra",
          dialect.join(cells.subList(header.size(), cells.size())),
          (own, more) -> dialect.join(List.of(own, more)));
    }
    return labelled;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
