package popreg.intake;

import static popreg.fuzz.Fuzzing.check;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import popreg.fuzz.Fuzzing;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.Supplement;

/** Fuzzes the outlines of areas. The input is a delivered file. */
public final class GeoJsonFuzzer {
  private static final String SQUARE =
      "{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1,99],[0,1],[0,0]]]}";
  private static final String ISLANDS =
      "{'coordinates':[[[[18.1,59.3],[18.2,59.3],[1.82e1,59.4]]],[[[-5,5],[6,5],[6,6]]]],'type':'MultiPolygon'}";

  private GeoJsonFuzzer() {}

  private static String feature(String properties, String geometry) {
    return "{'type':'Feature','id':7,'properties':{"
        + properties
        + "},'geometry':"
        + geometry
        + "}";
  }

  private static String collection(String... features) {
    return "{'type':'FeatureCollection','features':[\n" + String.join(",\n", features) + "]}";
  }

  public static List<byte[]> seeds() {
    return Fuzzing.utf8(
        Stream.of(
                collection(
                    feature("'code':180.0,'name':'Åre'", SQUARE),
                    feature("'code':'0180'", ISLANDS)),
                collection(feature("'LnKod':1,'LnNamn':'Norr'", SQUARE), feature("", "null")),
                collection(feature("'desokod':'0180C1010','kommunkod':'0180'", ISLANDS)),
                collection(feature("'division':'198001022386','code':'198001022386'", SQUARE)),
                feature("'division':'School zone','area':'01'", SQUARE)
                    + feature(
                        "'kommun':'0114'",
                        "{'type':'GeometryCollection','geometries':[" + SQUARE + "]}"),
                "{'type':'Topology','arcs':[]}")
            .map(json -> json.replace('\'', '"'))
            .toArray(String[]::new));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    DeliveryFuzzing.read(Fuzzing.file("map.geojson", input))
        .ifPresent(read -> read.supplements.forEach(GeoJsonFuzzer::checkDrawable));
  }

  private static void checkDrawable(Supplement supplement) {
    if (supplement instanceof Boundary boundary) {
      for (List<Double> ring : boundary.rings()) {
        check(ring.size() >= 6 && ring.size() % 2 == 0, "A ring has three points or more");
        check(ring.stream().allMatch(Double::isFinite), "Coordinates are finite");
      }
    }
  }
}
