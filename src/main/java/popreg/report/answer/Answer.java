package popreg.report.answer;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** A command's result in both its forms: lines for people, and a JSON object for programs. */
public final class Answer {
  private final List<String> lines = new ArrayList<>();
  private final ObjectNode json = JsonNodeFactory.instance.objectNode();

  public void line(String text) {
    lines.add(text);
  }

  public void line(String label, String value) {
    line(String.format("%-17s %s", label, value));
  }

  public List<String> lines() {
    return lines;
  }

  public ObjectNode json() {
    return json;
  }
}
