package popreg.intake.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.CountingInputStream;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.SourceFile;
import popreg.register.spelling.NormalText;

/** Reads a feature collection, or features one after another, without holding the file's tree. */
public final class GeoJsonReader {
  private static final long LARGEST_BYTES = 200_000_000;
  private static final int MOST_FEATURES = 50_000;
  private static final int MOST_PROPERTIES = 1000;
  private static final int DEEPEST = 20;

  /** No projection of the earth has larger coordinates, in metres. */
  private static final double FARTHEST = 1e8;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(DEEPEST).maxNumberLength(100).build())
          .build();

  private final SourceFile source;
  private final JsonParser parser;
  private final List<Feature> features = new ArrayList<>();

  private GeoJsonReader(SourceFile source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
  }

  /** The file's features, in order. It refuses a file that is damaged or past a limit. */
  public static List<Feature> read(ScannedFile content) throws IOException {
    SourceFile source = content.source();
    if (content.bytes() > LARGEST_BYTES) {
      throw source.refusal("it is GeoJSON of more than 200 MB. Simplify its borders, or split it.");
    }
    try (CountingInputStream bytes = content.open();
        PushbackReader text = new PushbackReader(new InputStreamReader(bytes, content.charset()))) {
      int first = text.read();
      if (first != '\uFEFF') {
        text.unread(first);
      }
      List<Feature> features = new GeoJsonReader(source, JSON.createParser(text)).readAll();
      content.checkSize(bytes);
      return features;
    }
  }

  private List<Feature> readAll() throws IOException {
    try (parser) {
      while (parser.nextToken() != null) {
        readObject();
      }
    } catch (StreamConstraintsException e) {
      throw refusal(
          "it is nested more than "
              + DEEPEST
              + " deep, or has a number or a text that is too long.");
    } catch (JsonProcessingException e) {
      throw refusal("it is not whole JSON, and may have been cut off.");
    }
    return features;
  }

  private RuntimeException refusal(String why) {
    return source.refusal(
        "line "
            + parser.currentLocation().getLineNr()
            + ": "
            + why
            + " Export it as GeoJSON again.");
  }

  /** Reads a collection or a feature, whose members may come in any order. */
  private void readObject() throws IOException {
    long line = parser.currentLocation().getLineNr();
    Map<String, String> properties = new HashMap<>();
    List<double[]> rings = new ArrayList<>();
    boolean isFeature = false;
    expect(JsonToken.START_OBJECT, "a feature must be an object.");
    for (String member = nextMember(); member != null; member = nextMember()) {
      switch (member) {
        case "features" -> readEach("features", this::readObject);
        case "properties" -> readProperties(properties);
        case "geometry" -> {
          isFeature = true;
          readGeometry(rings);
        }
        case "id" -> text().ifPresent(id -> properties.putIfAbsent("id", id));
        case "arcs" -> throw refusal("it is TopoJSON.");
        default -> parser.skipChildren();
      }
    }
    if (isFeature) {
      features.add(new Feature(line, properties, new Outline(rings)));
    }
    if (features.size() > MOST_FEATURES) {
      throw source.refusal(
          "it has more than 50,000 features. Split it, or dissolve them into areas.");
    }
  }

  private interface Part {
    void read() throws IOException;
  }

  private void readEach(String list, Part element) throws IOException {
    expect(JsonToken.START_ARRAY, list + " must be a list.");
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      element.read();
    }
  }

  private void expect(JsonToken token, String otherwise) {
    if (parser.currentToken() != token) {
      throw refusal(otherwise);
    }
  }

  /**
   * The name of the object's next member, at whose value the parser then stands; null at its end.
   */
  private @Nullable String nextMember() throws IOException {
    String name = parser.nextFieldName();
    if (name != null) {
      parser.nextToken();
    }
    return name;
  }

  /** The value as text, unless it is empty or no text or number. */
  private Optional<String> text() throws IOException {
    JsonToken token = parser.currentToken();
    parser.skipChildren();
    if (token != JsonToken.VALUE_STRING && !token.isNumeric()) {
      return Optional.empty();
    }
    String text = NormalText.trim(parser.getText());
    return Optional.of(token.isNumeric() ? text.replaceFirst("\\.0+$", "") : text)
        .filter(value -> !value.isEmpty())
        .map(value -> Normalizer.normalize(value, Normalizer.Form.NFC));
  }

  private void readProperties(Map<String, String> properties) throws IOException {
    if (parser.currentToken() != JsonToken.VALUE_NULL) {
      expect(JsonToken.START_OBJECT, "properties must be an object.");
      for (String name = nextMember(); name != null; name = nextMember()) {
        String key =
            Normalizer.normalize(name.strip().toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
        text().ifPresent(value -> properties.put(key, value));
        if (properties.size() > MOST_PROPERTIES) {
          throw refusal("a feature has more than " + MOST_PROPERTIES + " properties.");
        }
      }
    }
  }

  private void readGeometry(List<double[]> rings) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NULL) {
      return;
    }
    expect(JsonToken.START_OBJECT, "a geometry must be an object.");
    List<double[]> lines = new ArrayList<>();
    String type = "";
    for (String member = nextMember(); member != null; member = nextMember()) {
      switch (member) {
        case "type" -> type = text().orElse("");
        case "coordinates" -> readCoordinates(lines, DoubleStream.builder());
        case "geometries" -> readEach("geometries", () -> readGeometry(rings));
        default -> parser.skipChildren();
      }
    }
    if (type.endsWith("Polygon")) {
      rings.addAll(lines);
    }
  }

  /** Reads a position into the line around it, or a list of any depth into the lines. */
  private void readCoordinates(List<double[]> lines, DoubleStream.Builder around)
      throws IOException {
    expect(JsonToken.START_ARRAY, "coordinates must be lists of numbers.");
    DoubleStream.Builder own = DoubleStream.builder();
    int numbers = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (!parser.currentToken().isNumeric()) {
        readCoordinates(lines, own);
      } else if (++numbers <= 2) {
        if (Math.abs(parser.getDoubleValue()) > FARTHEST) {
          throw refusal("a coordinate is too large for any map.");
        }
        around.add(parser.getDoubleValue());
      }
    }
    if (numbers == 1) {
      throw refusal("a position has only one number.");
    }
    double[] line = own.build().toArray();
    if (line.length > 0) {
      lines.add(line);
    }
  }
}
