package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.formats.GeoJson;
import popreg.register.supplement.Boundary;
import popreg.simulation.SimulatedMap;

class BoundaryInputTest {
  private static final String SQUARE =
      "{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1,99],[0,1],[0,0]]]}";

  @TempDir Path directory;

  private static String feature(String properties, String geometry) {
    return "{'geometry':" + geometry + ",'properties':{" + properties + "},'type':'Feature'}";
  }

  private static String collection(String... features) {
    return "{'type':'FeatureCollection','features':[\n" + String.join(",\n", features) + "]}";
  }

  private RecordingListener read(String json, Charset charset) throws IOException {
    return RecordingListener.of(
        Files.writeString(directory.resolve("map.geojson"), json.replace('\'', '"'), charset));
  }

  private List<Boundary> boundaries(String json) throws IOException {
    return read(json, UTF_8).supplements.stream().map(Boundary.class::cast).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'code':'0180'                            | municipality 0180
      'code':180.0                             | municipality 0180
      'code':1                                 | county 01
      'KnKod':'0180','LnKod':'01'              | municipality 0180
      'desokod':'0180C1010','kommunkod':'0180' | deso 0180C1010
      'code':'0180C1010'                       | deso 0180C1010
      'division':'School zone','area':'01'     | school_zone 01
      """)
  void theDivisionFollowsFromTheProperties(String properties, String expected) throws IOException {
    assertThat(boundaries(collection(feature(properties, SQUARE))))
        .map(boundary -> boundary.division() + " " + boundary.code())
        .containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aNameIsTheSameInEveryEncoding(String charset) throws IOException {
    String json =
        (charset.equals("UTF-8") ? "\uFEFF" : "")
            + collection(feature("'code':'2321','name':'Åre'", SQUARE));

    assertThat(read(json, Charset.forName(charset)).supplements)
        .containsExactly(
            new Boundary(
                "municipality",
                "2321",
                "Åre",
                List.of(List.of(0., 0., 1., 0., 1., 1., 0., 1., 0., 0.))));
  }

  @Test
  void islandsAreJoinedAndPointsPassedOver() throws IOException {
    RecordingListener read =
        read(
            collection(
                feature("'code':'0980'", SQUARE),
                feature("'code':'0980'", "{'type':'Point','coordinates':[1,2]}"),
                feature("'code':'0980'", "null"),
                feature("'code':'0980'", SQUARE.replace('1', '2'))),
            UTF_8);

    assertThat(read.supplements)
        .singleElement()
        .matches(only -> ((Boundary) only).rings().size() == 2);
    assertThat(read.warnings).hasSize(2);
  }

  @Test
  void aDetailedBorderIsThinnedAndKeepsItsShape() throws IOException {
    String circle =
        IntStream.range(0, 100_000)
            .mapToObj(
                i ->
                    "["
                        + Math.cos(i * Math.PI / 50_000)
                        + ","
                        + Math.sin(i * Math.PI / 50_000)
                        + "]")
            .collect(Collectors.joining(",", "{'type':'Polygon','coordinates':[[", "]]}"));

    List<Double> ring =
        boundaries(collection(feature("'code':'0180'", circle))).get(0).rings().get(0);

    assertThat(ring).hasSizeBetween(1000, 4000).anyMatch(value -> value < -0.9999);
  }

  @Test
  void theSimulatorsMapIsReadAsItWasDrawn() throws IOException {
    assertThat(boundaries(GeoJson.of(SimulatedMap.boundaries()).toString()))
        .isEqualTo(SimulatedMap.boundaries());
  }

  @Test
  void aFaultyFileIsRefusedWithItsLineAndCause() {
    String whole = collection(feature("'code':'0180'", SQUARE));
    Map.of(
            whole.substring(0, whole.length() - 30),
            "line 2: it is not whole JSON",
            collection(feature("'code':'0180'", SQUARE), feature("'name':'x'", SQUARE)),
            "line 3: a feature has no code",
            whole.replace("[0,1]", "['0','1']"),
            "coordinates must be lists of numbers",
            whole.replace("[0,1]", "[0,1e999]"),
            "too large",
            whole.replace("[0,1]", "[".repeat(50)),
            "nested more than 20 deep",
            collection(),
            "it has no polygon",
            collection(feature("'code':'01'", SQUARE), feature("'code':'02'", SQUARE)),
            "the property division",
            collection(feature("'id':1", SQUARE)),
            "has no code",
            "{'type':'Topology','arcs':[]}",
            "TopoJSON")
        .forEach(
            (json, message) ->
                assertThatThrownBy(() -> boundaries(json))
                    .isInstanceOf(DeliveryRefusedException.class)
                    .hasMessageContainingAll("map.geojson", message));
  }
}
