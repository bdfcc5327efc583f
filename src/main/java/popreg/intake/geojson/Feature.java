package popreg.intake.geojson;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One feature of a GeoJSON file.
 *
 * @param line where it begins
 * @param properties those that are texts or numbers, by their names in lower case. The feature's
 *     own id stands under {@code id}, unless a property has that name.
 * @param outline empty unless it has polygons
 */
public record Feature(long line, Map<String, String> properties, Outline outline) {
  /** The first of these properties that it has. */
  public Optional<String> first(String... names) {
    return Stream.of(names).flatMap(name -> Stream.ofNullable(properties.get(name))).findFirst();
  }
}
