package popreg.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import popreg.register.supplement.Boundary;

/** Outlines as a GeoJSON feature collection, which popreg can read again. */
public final class GeoJson {
  private GeoJson() {}

  /** Each ring is a polygon of its own, so holes show only if it is filled by the even-odd rule. */
  public static ObjectNode of(List<Boundary> boundaries) {
    ObjectNode collection = JsonNodeFactory.instance.objectNode().put("type", "FeatureCollection");
    ArrayNode features = collection.putArray("features");
    for (Boundary boundary : boundaries) {
      ObjectNode feature = features.addObject().put("type", "Feature");
      feature
          .putObject("properties")
          .put("division", boundary.division())
          .put("code", boundary.code())
          .put("name", boundary.name());
      ArrayNode polygons =
          feature.putObject("geometry").put("type", "MultiPolygon").putArray("coordinates");
      for (List<Double> ring : boundary.rings()) {
        ArrayNode positions = polygons.addArray().addArray();
        for (int i = 0; i < ring.size(); i += 2) {
          positions.addArray().add(ring.get(i)).add(ring.get(i + 1));
        }
        if (!positions.get(0).equals(positions.get(positions.size() - 1))) {
          positions.add(positions.get(0));
        }
      }
    }
    return collection;
  }
}
