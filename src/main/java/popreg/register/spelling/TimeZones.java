package popreg.register.spelling;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The time zone in which a country's days begin and end. */
public final class TimeZones {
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

  /**
   * Programs that have no type for a plain date write it as midnight UTC. Any other instant needs a
   * zone.
   */
  public static Optional<LocalDate> dayOf(OffsetDateTime instant, @Nullable ZoneId zone) {
    return instant.getOffset().equals(ZoneOffset.UTC)
            && instant.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? Optional.of(instant.toLocalDate())
        : Optional.ofNullable(zone).map(own -> instant.atZoneSameInstant(own).toLocalDate());
  }

  public static Optional<ZoneId> of(String country) {
    return COUNTRIES.entrySet().stream()
        .filter(zone -> List.of(zone.getValue().split(" ")).contains(country))
        .findFirst()
        .map(zone -> ZoneId.of(zone.getKey()));
  }
}
