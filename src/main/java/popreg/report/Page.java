package popreg.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import popreg.language.Language;
import popreg.tables.Labels;

/**
 * A template with its named slots, in one language. All text goes in through the DOM, and so stays
 * text.
 */
record Page(Document document, Labels labels) {
  /** The template with its style, and with the texts that its {@code data-text} attributes name. */
  static Page of(String template, Labels labels) throws IOException {
    Document document = Jsoup.parse(resource(template));
    document.outputSettings().prettyPrint(false);
    document.child(0).attr("lang", labels.language().code());
    document.select("style").append(resource("report.css"));
    for (Element element : document.select("[data-text]")) {
      element.text(labels.language().heading(element.attr("data-text"))).removeAttr("data-text");
    }
    return new Page(document, labels);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  Language language() {
    return labels.language();
  }

  Element slot(String id) {
    return requireNonNull(document.getElementById(id), id);
  }

  void title(String title) {
    document.title(title);
    slot("heading").text(title);
  }

  /** Puts the text of a key in a slot. */
  Element fill(String id, String key, Object... values) {
    return slot(id).text(language().text(key, values));
  }

  /** Says why a chart is absent, in its place. */
  void explain(String chart, String key, Object... values) {
    slot(chart).empty().appendElement("p").addClass("none").text(language().text(key, values));
  }

  /** Adds a remark under a chart. */
  void note(String chart, String text) {
    slot(chart).appendElement("p").addClass("note").text(text);
  }

  /** Adds a figure to those at the head of the page. */
  void headline(String name, String figure, String... details) {
    Element tile = slot("headlines").appendElement("div");
    tile.appendElement("dt").text(name);
    tile.appendElement("dd").addClass("figure").text(figure);
    Stream.of(details).forEach(detail -> tile.appendElement("dd").text(detail));
  }

  /** Adds headings to a table's first row. */
  void columns(String row, List<String> headings) {
    headings.forEach(heading -> slot(row).appendElement("th").attr("scope", "col").text(heading));
  }

  /** Adds a row to a table's body. */
  Element row(String table, String heading, List<String> cells) {
    Element row = slot(table).appendElement("tr");
    row.appendElement("th").attr("scope", "row").text(heading);
    cells.forEach(cell -> row.appendElement("td").text(cell));
    return row;
  }
}
