package popreg.report.answer;

import com.fasterxml.jackson.databind.node.ArrayNode;
import popreg.tables.Variables;
import popreg.tables.Words;
import popreg.warehouse.Generation;
import popreg.warehouse.OwnAreas;

/** The office's own divisions, and how well their keys cover the residents. */
public final class AreasAnswer {
  private AreasAnswer() {}

  public static Answer of(Generation generation) {
    Answer answer = new Answer();
    ArrayNode divisions = answer.json().putArray("divisions");
    OwnAreas areas = generation.ownAreas();
    for (String division : areas.divisions()) {
      OwnAreas.Coverage key = areas.coverage(division);
      String variable = Variables.nameOf(division);
      divisions
          .addObject()
          .put("division", division)
          .put("variable", variable)
          .put("areas", key.areas())
          .put("properties", key.properties())
          .put("lacking_properties", key.lacking())
          .put("unknown_residents", key.unknown());
      answer.line(
          "The variable %s has %s, from a key of %s."
              .formatted(variable, Words.count(key.areas(), "area"), properties(key.properties())));
      if (key.unknown() > 0) {
        answer.line(
            "  Its area is unknown for %s, who have no property or live on %s that the key lacks. 'popreg areas --lacking' lists those."
                .formatted(Words.count(key.unknown(), "resident"), properties(key.lacking())));
      }
    }
    if (divisions.isEmpty()) {
      answer.line(
          "There is no key to your own areas. Ingest a table with the columns municipality, property, division and area.");
    }
    return answer;
  }

  private static String properties(long count) {
    return Words.count(count) + (count == 1 ? " property" : " properties");
  }
}
