package popreg.web.px;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import popreg.formats.CsvOut;
import popreg.tables.Category;
import popreg.tables.Cube;

/**
 * A table as PxWeb lays it out in CSV and HTML: a row for each combination in the stub, and a
 * column for each in the heading.
 */
final class PxGrid {
  private static final List<String> OPTIONS =
      List.of(
          "UseCodes",
          "UseTexts",
          "UseCodesAndTexts",
          "IncludeTitle",
          "SeparatorTab",
          "SeparatorSpace",
          "SeparatorSemicolon");

  private static final String STYLE =
      "body{font-family:sans-serif}table{border-collapse:collapse}caption{font-weight:bold;text-align:left}"
          + "th,td{padding:.2em .6em;border:1px solid #ccc;text-align:right}th[scope=row]{text-align:left;font-weight:normal}";

  private final PxSelection selection;
  private final Cube table;
  private final List<String> options;
  private final int stub;
  private final int columns;

  /** The options must be {@linkplain #options checked} ones. */
  PxGrid(PxSelection selection, Cube table, List<String> options) {
    this.selection = selection;
    this.table = table;
    this.options = options;
    stub = selection.stub().size();
    columns =
        selection.heading().stream()
            .mapToInt(axis -> axis.categories().size())
            .reduce(1, (one, other) -> one * other);
  }

  /** A request's {@code outputFormatParams} as the specification spells them. */
  static List<String> options(List<String> given) {
    if (!given.stream().allMatch(text -> OPTIONS.stream().anyMatch(text::equalsIgnoreCase))) {
      throw Problem.badRequest("outputFormatParams takes " + String.join(", ", OPTIONS) + ".");
    }
    return OPTIONS.stream()
        .filter(option -> given.stream().anyMatch(option::equalsIgnoreCase))
        .toList();
  }

  void writeCsv(Writer out) {
    char separator =
        options.contains("SeparatorTab")
            ? '\t'
            : options.contains("SeparatorSpace")
                ? ' '
                : options.contains("SeparatorSemicolon") ? ';' : ',';
    boolean texts = options.contains("UseTexts");
    boolean titled = options.contains("IncludeTitle");
    CsvOut csv = new CsvOut(out, titled ? List.of(table.title()) : header(texts), separator);
    if (titled) {
      csv.row(header(texts));
    }
    forEachRow(
        texts,
        (names, figures) ->
            csv.row(
                Stream.concat(
                        names.stream(),
                        figures.stream()
                            .<Object>map(value -> value == null ? Dataset.MISSING : value))
                    .toList()));
  }

  /** A page is for people, so it has texts unless codes are asked for, and always its notes. */
  void writeHtml(Writer out) throws IOException {
    boolean texts = !options.contains("UseCodes") && !options.contains("UseCodesAndTexts");
    Document page = Jsoup.parse("<!DOCTYPE html><meta charset=utf-8><style>" + STYLE + "</style>");
    page.outputSettings().prettyPrint(false);
    page.child(0).attr("lang", table.language().code());
    page.title(table.title());
    Element grid = page.body().appendElement("table");
    grid.appendElement("caption").text(table.title());
    Element head = grid.appendElement("thead").appendElement("tr");
    header(texts).forEach(name -> head.appendElement("th").attr("scope", "col").text(name));
    Element body = grid.appendElement("tbody");
    forEachRow(
        texts,
        (names, figures) -> {
          Element row = body.appendElement("tr");
          names.forEach(name -> row.appendElement("th").attr("scope", "row").text(name));
          figures.forEach(
              value ->
                  row.appendElement("td")
                      .text(value == null ? Dataset.MISSING : table.language().figure(value)));
        });
    table.notes().stream().distinct().forEach(note -> page.body().appendElement("p").text(note));
    out.write(page.outerHtml());
  }

  private List<String> header(boolean texts) {
    Stream<String> ofColumns =
        IntStream.range(0, columns)
            .mapToObj(
                position ->
                    selection.headings() == 0
                        ? texts ? table.labels().unit("value") : "value"
                        : table.cell(position).stream()
                            .skip(stub)
                            .map(category -> name(category, texts))
                            .collect(Collectors.joining(" ")));
    return Stream.concat(
            selection.stub().stream().map(axis -> texts ? axis.label() : axis.id()), ofColumns)
        .toList();
  }

  private void forEachRow(
      boolean texts, BiConsumer<List<String>, List<? extends @Nullable Number>> action) {
    for (int position = 0; position < table.values().size(); position += columns) {
      action.accept(
          table.cell(position).stream().limit(stub).map(category -> name(category, texts)).toList(),
          table.values().subList(position, position + columns));
    }
  }

  private String name(Category category, boolean texts) {
    return texts
        ? category.label()
        : options.contains("UseCodesAndTexts") && !category.name().isEmpty()
            ? category.code() + " - " + category.name()
            : category.code();
  }
}
