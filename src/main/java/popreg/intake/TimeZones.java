package popreg.intake;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The time zone in which a country's days begin and end. */
final class TimeZones {
  /** Europe's countries, by the zone of their capitals. The JDK does not know a zone's country. */
  private static final Map<String, String> COUNTRIES =
      Map.of(
          "Europe/Stockholm", "SE",
          "Europe/Paris",
              "AD AL AT BA BE CH CZ DE DK ES FR HR HU IT LI LU MC ME MK MT NL NO PL RS SI SK SM XK",
          "Europe/Helsinki", "AX BG CY EE FI GR LT LV MD RO UA",
          "Europe/London", "FO GB IE PT",
          "Atlantic/Reykjavik", "IS");

  private TimeZones() {}

  static Optional<ZoneId> of(String country) {
    return COUNTRIES.entrySet().stream()
        .filter(zone -> List.of(zone.getValue().split(" ")).contains(country))
        .findFirst()
        .map(zone -> ZoneId.of(zone.getKey()));
  }
}
