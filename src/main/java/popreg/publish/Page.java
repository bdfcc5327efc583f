package popreg.publish;

import static java.util.Objects.requireNonNull;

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
}
