package popreg.publish.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import popreg.publish.Words;

/** Writes a table in the PX format of 2013, which PxWeb and PxEdit read. */
final class PxFile {
  /** The format's limit on a line of text is 256 characters. */
  private static final int LONGEST_TEXT = 200;

  private static final String LINE_END = "\r\n";

  private static final String NOT_APPLICABLE = "\".\"";

  private final Writer out;

  PxFile(Writer out) {
    this.out = out;
  }

  void write(CrossTable table) throws IOException {
    List<CrossTable.Dimension> dimensions = table.dimensions();
    CrossTable.Dimension heading = dimensions.get(dimensions.size() - 1);
    boolean hasRates = table.table().equals(Table.OVERCOVERAGE);
    text("CHARSET", "ANSI");
    text("AXIS-VERSION", "2013");
    text("CODEPAGE", "utf-8");
    text("LANGUAGE", "en");
    keyword("DECIMALS", hasRates ? "2" : "0");
    if (hasRates) {
      keyword("SHOWDECIMALS", "0");
    }
    text("MATRIX", table.table().name());
    text("SUBJECT-CODE", "BE");
    text("SUBJECT-AREA", "Population");
    text("TITLE", table.title());
    text("CONTENTS", table.table().subject());
    text("UNITS", table.table().unit());
    if (dimensions.size() > 1) {
      list(
          "STUB",
          dimensions.subList(0, dimensions.size() - 1).stream()
              .map(CrossTable.Dimension::name)
              .toList());
    }
    text("HEADING", heading.name());
    describe(dimensions);
    if (hasRates) {
      keyword("PRECISION(" + quoted(heading.name()) + "," + quoted(Variables.RATE) + ")", "2");
    }
    text("NOTE", String.join("#", table.notes()));
    out.write("DATA=" + LINE_END);
    for (int position = 0; position < table.values().size(); position++) {
      out.write(
          Objects.toString(table.values().get(position), NOT_APPLICABLE)
              + ((position + 1) % heading.size() == 0 ? " " + LINE_END : " "));
    }
    out.write(";" + LINE_END);
  }

  private void describe(List<CrossTable.Dimension> dimensions) throws IOException {
    for (CrossTable.Dimension dimension : dimensions) {
      list(
          about("VALUES", dimension),
          dimension.categories().stream().map(Category::codeAndName).toList());
    }
    List<String> years = codes(dimensions.get(0));
    if (years.stream().allMatch(year -> year.length() == 4)) {
      keyword(about("TIMEVAL", dimensions.get(0)), "TLIST(A1)," + quoted(years));
    }
    for (CrossTable.Dimension dimension : dimensions) {
      list(about("CODES", dimension), codes(dimension));
    }
    for (CrossTable.Dimension dimension : dimensions) {
      if (dimension.total()) {
        text(about("ELIMINATION", dimension), codes(dimension).get(dimension.size() - 1));
      }
    }
  }

  private static List<String> codes(CrossTable.Dimension dimension) {
    return dimension.categories().stream().map(Category::code).toList();
  }

  private static String about(String keyword, CrossTable.Dimension dimension) {
    return keyword + "(" + quoted(dimension.name()) + ")";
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
    return texts.stream().map(PxFile::quoted).collect(Collectors.joining("," + LINE_END));
  }

  /** The format has no way to escape a quotation mark, so it becomes a typographic one. */
  private static String quoted(String text) {
    return '"' + Words.printable(text).replace('"', '”') + '"';
  }
}
