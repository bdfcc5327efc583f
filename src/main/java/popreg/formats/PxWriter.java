package popreg.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Variables;
import popreg.tables.Words;

/** Writes a table in the PX format of 2013, which PxWeb and PxEdit read. */
public final class PxWriter {
  /** The format's limit on a line of text is 256 characters. */
  private static final int LONGEST_TEXT = 200;

  private static final String LINE_END = "\r\n";

  private static final String NOT_APPLICABLE = "\".\"";

  private final Cube table;
  private final Writer out;

  public PxWriter(Cube table, Writer out) {
    this.table = table;
    this.out = out;
  }

  /** The last dimensions, as many as given, are the heading. */
  public void write(int headings) throws IOException {
    List<Cube.Dimension> dimensions = table.dimensions();
    List<Cube.Dimension> heading =
        dimensions.subList(dimensions.size() - headings, dimensions.size());
    int columns =
        heading.stream().mapToInt(Cube.Dimension::size).reduce(1, (one, other) -> one * other);
    int decimals =
        table.values().stream()
            .mapToInt(value -> value instanceof BigDecimal fraction ? fraction.scale() : 0)
            .max()
            .orElse(0);
    boolean hasRates = table.hasRates();
    text("CHARSET", "ANSI");
    text("AXIS-VERSION", "2013");
    text("CODEPAGE", "utf-8");
    text("LANGUAGE", table.language().code());
    keyword("DECIMALS", Integer.toString(hasRates ? 2 : Math.max(0, decimals)));
    if (hasRates) {
      keyword("SHOWDECIMALS", "0");
    }
    text("MATRIX", table.name());
    text("SUBJECT-CODE", "BE");
    text("SUBJECT-AREA", table.language().text("title.subject"));
    text("TITLE", table.title());
    text("CONTENTS", table.subject());
    text("UNITS", table.unit());
    if (dimensions.size() > headings) {
      list("STUB", names(dimensions.subList(0, dimensions.size() - headings)));
    }
    if (headings > 0) {
      list("HEADING", names(heading));
    }
    List<Cube.Dimension> contents =
        dimensions.stream().filter(each -> !each.units().isEmpty()).toList();
    for (Cube.Dimension dimension : contents) {
      text("CONTVARIABLE", table.heading(dimension));
    }
    describe(dimensions);
    for (Cube.Dimension dimension : contents) {
      describeContents(dimension);
    }
    text("NOTE", String.join("#", table.notes()));
    out.write("DATA=" + LINE_END);
    for (int position = 0; position < table.values().size(); position++) {
      out.write(
          figure(table.values().get(position))
              + ((position + 1) % columns == 0 ? " " + LINE_END : " "));
    }
    out.write(";" + LINE_END);
  }

  private void describe(List<Cube.Dimension> dimensions) throws IOException {
    for (Cube.Dimension dimension : dimensions) {
      list(
          about("VALUES", dimension),
          dimension.categories().stream().map(Category::codeAndName).toList());
    }
    for (Cube.Dimension dimension : dimensions) {
      List<String> periods = dimension.codes();
      if (dimension.role() == Cube.Role.TIME
          && periods.stream().allMatch(period -> period.matches("\\d{4}(M\\d\\d)?"))) {
        keyword(
            about("TIMEVAL", dimension),
            (periods.get(0).contains("M") ? "TLIST(M1)," : "TLIST(A1),")
                + quoted(periods).replace("M", ""));
      }
    }
    for (Cube.Dimension dimension : dimensions) {
      list(about("CODES", dimension), dimension.codes());
    }
    for (Cube.Dimension dimension : dimensions) {
      String total = dimension.total().code();
      if (total != null) {
        keyword(
            about("ELIMINATION", dimension),
            quoted(dimension.categories().get(dimension.codes().indexOf(total)).codeAndName()));
      } else if (dimension.total().ofEveryone()) {
        keyword(about("ELIMINATION", dimension), "YES");
      }
      if (!table.heading(dimension).equals(dimension.name())) {
        text(about("VARIABLECODE", dimension), dimension.name());
      }
    }
  }

  private void describeContents(Cube.Dimension contents) throws IOException {
    for (Category content : contents.categories()) {
      String value = quoted(content.codeAndName());
      if (table.hasRates() && content.code().equals(Variables.RATE)) {
        keyword("PRECISION(" + quoted(table.heading(contents)) + "," + value + ")", "2");
      }
      text("UNITS(" + value + ")", requireNonNull(contents.units().get(content.code())));
    }
  }

  private static String figure(@Nullable Number value) {
    return value instanceof BigDecimal fraction
        ? fraction.toPlainString()
        : Objects.toString(value, NOT_APPLICABLE);
  }

  private List<String> names(List<Cube.Dimension> dimensions) {
    return dimensions.stream().map(table::heading).toList();
  }

  private String about(String keyword, Cube.Dimension dimension) {
    return keyword + "(" + quoted(table.heading(dimension)) + ")";
  }

  /** A long text goes on over several quoted lines. */
  private void text(String keyword, String text) throws IOException {
    keyword(
        keyword,
        Pattern.compile("(?s).{1," + LONGEST_TEXT + "}")
            .matcher(text)
            .results()
            .map(part -> quoted(part.group()))
            .collect(Collectors.joining(LINE_END)));
  }

  private void list(String keyword, List<String> texts) throws IOException {
    keyword(keyword, quoted(texts));
  }

  private void keyword(String keyword, String value) throws IOException {
    out.write(keyword + "=" + value + ";" + LINE_END);
  }

  private static String quoted(List<String> texts) {
    return texts.stream().map(PxWriter::quoted).collect(Collectors.joining("," + LINE_END));
  }

  /** The format has no way to escape a quotation mark, so it becomes a typographic one. */
  private static String quoted(String text) {
    return '"' + Words.printable(text).replace('"', '”') + '"';
  }
}
