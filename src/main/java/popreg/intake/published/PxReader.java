package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableSource;
import popreg.intake.values.NumberParser;
import popreg.register.spelling.NormalText;

/** Reads a PC-Axis file in its main language, as a row for each figure. */
final class PxReader {
  private static final int MAX_BYTES = 100 << 20;
  private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|([;=,])|[^\\s\";=,]++");

  private final TableSource source;
  private final String text;
  private final Matcher tokens;
  private final Map<String, List<String>> keywords = new HashMap<>();
  private int counted;
  private long line = 1;

  private PxReader(TableSource source, String text) {
    this.source = source;
    this.text = text;
    tokens = TOKEN.matcher(text);
  }

  static CellGrid read(TableSource source) throws IOException {
    if (source.content().bytes() > MAX_BYTES) {
      throw source.refusal(
          "it is over " + (MAX_BYTES >> 20) + " MB. Download fewer years or regions.");
    }
    try (InputStream bytes = source.content().open()) {
      PxReader file =
          new PxReader(
              source,
              NormalText.trim(new String(bytes.readAllBytes(), source.content().charset())));
      file.readKeywords();
      return file.grid();
    }
  }

  /**
   * Up to the figures. A keyword is kept with its brackets and without its quotes, as in
   * VALUES(ålder).
   */
  private void readKeywords() {
    StringBuilder keyword = new StringBuilder();
    while (tokens.find()) {
      if (!"=".equals(tokens.group(2))) {
        keyword.append(requireNonNullElse(tokens.group(1), tokens.group()));
      } else if (keyword.toString().equals("DATA")) {
        return;
      } else {
        keywords.put(keyword.toString(), values());
        keyword.setLength(0);
      }
    }
    throw source.refusal("it is a PX file with no DATA. It is cut off: fetch it again.");
  }

  /** Texts with no comma between them are one that was too long for a line. */
  private List<String> values() {
    List<String> values = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    while (tokens.find() && !";".equals(tokens.group(2))) {
      if (",".equals(tokens.group(2))) {
        values.add(value.toString());
        value.setLength(0);
      } else {
        value.append(requireNonNullElse(tokens.group(1), tokens.group()));
      }
    }
    values.add(value.toString());
    return values;
  }

  private List<String> keyword(String name) {
    return keywords.getOrDefault(name, List.of());
  }

  private CellGrid grid() {
    if (keywords.keySet().stream().anyMatch(name -> name.startsWith("KEYS"))) {
      throw source.refusal(
          "it is a PX file with KEYS, which popreg does not read. Save it as CSV or .xlsx.");
    }
    List<String> variables =
        Stream.concat(keyword("STUB").stream(), keyword("HEADING").stream()).toList();
    List<List<String>> labels = variables.stream().map(this::labels).toList();
    long figures = 1;
    for (List<String> values : labels) {
      figures *= values.size();
      CellGrid.checkSize(source, figures * (variables.size() + 1));
    }
    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(
            line(),
            Stream.concat(variables.stream().map(NormalText::of), Stream.of("value")).toList(),
            null));
    while (tokens.find() && rows.size() <= figures + 1) {
      if (tokens.group(2) == null) {
        rows.add(new Row(line(), cells(labels, rows.size() - 1), null));
      }
    }
    if (rows.size() != figures + 1) {
      throw source.refusal(
          "its variables make "
              + figures
              + " figures, and its DATA has "
              + (rows.size() > figures ? "more" : rows.size() - 1)
              + ". Fetch the file again.");
    }
    return new CellGrid(
        Stream.of("TITLE", "CONTENTS", "DESCRIPTION")
            .map(this::texts)
            .flatMap(List::stream)
            .toList(),
        rows,
        Stream.concat(
                texts("NOTEX?").stream(),
                texts("REFPERIOD").stream().map(day -> TableLayout.REFERENCE_DAY + day))
            .toList());
  }

  /** A keyword's texts in the main language, for the table and for each variable and content. */
  private List<String> texts(String name) {
    return keywords.entrySet().stream()
        .filter(keyword -> keyword.getKey().matches(name + "(\\(.*\\))?"))
        .flatMap(keyword -> keyword.getValue().stream())
        .map(NormalText::of)
        .toList();
  }

  /** Two regions may have one name, so a region's label begins with its code. */
  private List<String> labels(String variable) {
    List<String> values = keyword("VALUES(" + variable + ")");
    List<String> codes = keyword("CODES(" + variable + ")");
    if (values.isEmpty()) {
      throw source.refusal(
          "it is a PX file with no VALUES for one of its variables. Save it as CSV or .xlsx.");
    }
    boolean coded =
        codes.size() == values.size()
            && LabelVariable.named(variable, source.mapping())
                .equals(Optional.of(LabelVariable.REGION));
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                NormalText.of(
                    coded && !values.get(i).startsWith(codes.get(i))
                        ? codes.get(i) + " " + values.get(i)
                        : values.get(i)))
        .toList();
  }

  /** The last variable changes fastest. PX always has a decimal point. */
  private List<String> cells(List<List<String>> labels, int position) {
    String[] cells = new String[labels.size() + 1];
    int rest = position;
    for (int i = labels.size() - 1; i >= 0; i--) {
      cells[i] = labels.get(i).get(rest % labels.get(i).size());
      rest /= labels.get(i).size();
    }
    String figure = requireNonNullElse(tokens.group(1), tokens.group());
    cells[labels.size()] =
        NumberParser.parse(figure).isPresent()
            ? NumberParser.ofTyped(new BigDecimal(figure))
            : figure;
    return Arrays.asList(cells);
  }

  /** The line number of the latest token. */
  private long line() {
    for (; counted < tokens.start(); counted++) {
      line += text.charAt(counted) == '\n' ? 1 : 0;
    }
    return line;
  }
}
