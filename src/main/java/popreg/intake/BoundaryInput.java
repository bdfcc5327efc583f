package popreg.intake;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.intake.geojson.Feature;
import popreg.intake.geojson.GeoJsonReader;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.UnusableFileException;
import popreg.register.BadValueException;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.spelling.SwedishNames;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.Boundary;

/**
 * A GeoJSON file of the outlines of municipalities, counties or areas. No feature can be mended as
 * a rejected row, so a fault refuses the file.
 */
record BoundaryInput(ScannedFile content, String name) implements InputFile {
  private static final Pattern DESO = Pattern.compile("\\d{4}[A-C]\\d{4}");
  private static final int LONGEST_TEXT = 200;

  /**
   * The properties that name a division by themselves, from the finest. A file may have all three.
   */
  private static final List<List<String>> NAMED_CODES =
      List.of(
          List.of(AreaKeyEntry.DESO, "desokod"),
          List.of(Boundary.MUNICIPALITY, "kommunkod", "kommun_kod", "knkod", "kom_kod"),
          List.of(Boundary.COUNTY, "lanskod", "länskod", "lan_kod", "lnkod"));

  private record Area(String division, String code) {}

  @Override
  public InputKind kind() {
    return InputKind.BOUNDARIES;
  }

  @Override
  public List<String> ignoredColumns() {
    return List.of();
  }

  @Override
  public String describe() {
    return "GeoJSON, " + content.charset();
  }

  @Override
  public void read(long delivery, NotificationReader reader, Listener listener) throws IOException {
    try {
      Map<Area, Feature> areas = new LinkedHashMap<>();
      for (Feature feature : GeoJsonReader.read(content)) {
        Origin origin = new Origin(delivery, name, feature.line());
        if (feature.outline().rings().isEmpty()) {
          listener.warn(origin, "a feature without a polygon is passed over");
          continue;
        }
        // An area's islands may be features of their own.
        areas.merge(
            area(feature, reader),
            feature,
            (first, more) ->
                new Feature(
                    first.line(), first.properties(), first.outline().plus(more.outline())));
      }
      if (areas.isEmpty()) {
        throw content
            .source()
            .refusal("it has no polygon. Give the areas, not their borders or centres.");
      }
      areas.forEach((area, feature) -> accept(area, feature, delivery, listener));
      listener.advance(bytes());
    } catch (UnusableFileException e) {
      throw new DeliveryRefusedException(e);
    }
  }

  private void accept(Area area, Feature feature, long delivery, Listener listener) {
    Origin origin = new Origin(delivery, name, feature.line());
    String areaName = feature.first("name", "namn", "knnamn", "kommunnamn", "lnnamn").orElse(null);
    if (Stream.of(area.code, areaName)
        .anyMatch(text -> text != null && text.length() > LONGEST_TEXT)) {
      throw refusal(
          feature, "a code or a name is longer than " + LONGEST_TEXT + " characters; shorten it");
    }
    if (feature.first("division").isEmpty()
        && area.division.equals(Boundary.COUNTY)
        && areaName != null
        && !SwedishNames.byCode()
            .getOrDefault(area.code, areaName)
            .regionMatches(true, 0, areaName, 0, 3)) {
      listener.warn(
          origin,
          "a feature is taken for a county by its code, but has another name; give it the property division if it is none");
    }
    List<List<Double>> rings = feature.outline().simplified();
    if (rings.isEmpty()) {
      listener.warn(origin, "a polygon without an area is passed over");
    } else {
      listener.accept(new Boundary(area.division, area.code, areaName, rings), origin);
    }
  }

  private Area area(Feature feature, NotificationReader reader) {
    try {
      Optional<String> division = feature.first("division").map(AreaKeyRowParser::division);
      Optional<String> code = feature.first("code", "kod");
      for (List<String> names : NAMED_CODES) {
        if (division.isEmpty() && code.isEmpty()) {
          code = feature.first(names.toArray(String[]::new));
          division = code.map(unused -> names.get(0));
        }
      }
      // A feature's id is often its row number, which would pass for a county.
      Optional<String> id =
          feature
              .first("area", "id")
              .filter(unused -> feature.first("division").isPresent())
              .or(
                  () ->
                      feature
                          .first("id", "kommun")
                          .filter(text -> text.matches("\\d{4}([A-C]\\d{4})?")));
      String given =
          code.or(() -> id)
              .orElseThrow(
                  () -> new BadValueException("a feature has no code; give it the property code"));
      return normal(new Area(division.orElseGet(() -> divisionOf(given, reader)), given), reader);
    } catch (BadValueException e) {
      throw refusal(feature, e.reason());
    }
  }

  /** In Sweden the form of a code shows its division. */
  private static String divisionOf(String code, NotificationReader reader) {
    if (DESO.matcher(code).matches()) {
      return AreaKeyEntry.DESO;
    }
    if (!reader.isSwedish() || !code.matches("\\d+")) {
      return Boundary.MUNICIPALITY;
    }
    String padded = code.length() % 2 == 1 ? "0" + code : code;
    if (padded.length() > 4 || !SwedishNames.byCode().containsKey(padded.substring(0, 2))) {
      throw new BadValueException(
          "the code is no county's or municipality's; give each feature the property division, such as school");
    }
    return padded.length() == 2 ? Boundary.COUNTY : Boundary.MUNICIPALITY;
  }

  /** A code that was saved as a number has lost its leading zero. */
  private static Area normal(Area area, NotificationReader reader) {
    return new Area(
        area.division,
        switch (area.division) {
          case Boundary.MUNICIPALITY -> reader.municipality(area.code);
          case Boundary.COUNTY ->
              reader.isSwedish() ? area.code.replaceFirst("^\\d$", "0$0") : area.code;
          default -> area.code;
        });
  }

  private UnusableFileException refusal(Feature feature, String why) {
    return content.source().refusal("line " + feature.line() + ": " + why + ".");
  }
}
