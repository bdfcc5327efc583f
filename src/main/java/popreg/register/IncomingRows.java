package popreg.register;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.TimeZones;

/** Reads other systems' records. Each stands alone, with no file to show how it is written. */
public final class IncomingRows {
  private static final Map<String, Field> FIELDS =
      Stream.of(Field.values())
          .collect(Collectors.toUnmodifiableMap(field -> key(field.code()), field -> field));

  private final NotificationReader reader;
  private final @Nullable ZoneId zone;

  public IncomingRows(NotificationReader reader) {
    this.reader = reader;
    zone = TimeZones.of(reader.homeCountry()).orElse(null);
  }

  /** A producer's own schema may have birthDate or BIRTH_DATE. */
  private static String key(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /**
   * Reads the texts of a record's fields, by their names. Our own name for a field goes before
   * another spelling of it.
   *
   * @throws BadValueException if the record must be rejected
   */
  public Notification read(Map<String, String> record) {
    Map<Field, String> texts = new EnumMap<>(Field.class);
    record.forEach(
        (name, written) -> {
          Field field = FIELDS.get(key(name));
          if (field != null && (!texts.containsKey(field) || name.equals(field.code()))) {
            String text = reader.spelling().text(field.code(), written);
            texts.put(field, field.isDate() && text.contains("T") ? day(text) : text);
          }
        });
    return reader.read(field -> texts.getOrDefault(field, ""));
  }

  /** Unchanged, and so rejected, if it is no instant or its day is not known. */
  private String day(String instant) {
    try {
      return TimeZones.dayOf(OffsetDateTime.parse(instant), zone)
          .map(LocalDate::toString)
          .orElse(instant);
    } catch (DateTimeException e) {
      return instant;
    }
  }
}
