package popreg.intake.navet;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.NormalText;

/**
 * An element of a header or a record, with all below it. Paths are matched whole, so a relative's
 * data is never taken for the person's.
 */
record XmlElement(
    String name, Map<String, String> attributes, StringBuilder content, List<XmlElement> children) {

  /** Every element at a path such as "Personpost/Medborgarskap". */
  List<XmlElement> all(String path) {
    List<XmlElement> found = List.of(this);
    for (String step : path.split("/", -1)) {
      List<XmlElement> below = new ArrayList<>();
      for (XmlElement parent : found) {
        for (XmlElement child : parent.children) {
          if (child.name.equals(step)) {
            below.add(child);
          }
        }
      }
      found = below;
    }
    return found;
  }

  /** The text at the path: null if it is absent, and empty if it or an ancestor is nil. */
  @Nullable String value(String path) {
    XmlElement at = this;
    for (String step : path.split("/", -1)) {
      List<XmlElement> next = at.all(step);
      if (next.isEmpty()) {
        return null;
      }
      at = next.get(0);
      if (at.attribute("nil").equals("true") || at.attribute("nil").equals("1")) {
        return "";
      }
    }
    return NormalText.of(at.content.toString().strip());
  }

  /** The text at the path, or an empty string if the element is absent or nil. */
  String text(String path) {
    return requireNonNullElse(value(path), "");
  }

  /** The attribute's value, or an empty string if it is absent. */
  String attribute(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }
}
