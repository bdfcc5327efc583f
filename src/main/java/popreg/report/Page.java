package popreg.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The report's template, with its named slots. All text goes in through the DOM, and so stays text.
 */
record Page(Document document) {

  Element slot(String id) {
    return requireNonNull(document.getElementById(id), id);
  }

  /** Says why a chart is absent, in its place. */
  void explain(String chart, String why) {
    slot(chart).empty().appendElement("p").addClass("none").text(why);
  }

  /** Adds a remark under a chart. */
  void note(String chart, String text) {
    slot(chart).appendElement("p").addClass("note").text(text);
  }

  /** Adds a row to a table's body. */
  Element row(String table, String heading, List<String> cells) {
    Element row = slot(table).appendElement("tr");
    row.appendElement("th").attr("scope", "row").text(heading);
    cells.forEach(cell -> row.appendElement("td").text(cell));
    return row;
  }
}
