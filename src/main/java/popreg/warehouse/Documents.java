package popreg.warehouse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.function.Function;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.overcoverage.Estimate;

/**
 * Records that are stored as JSON: the manifest, and rows that are only ever read back whole. The
 * JSON follows the Java records, so a change to one of them needs a new {@link Manifest#FORMAT}.
 */
public final class Documents {
  /** The tag is what rows are counted or chosen by, such as a finding's rule. */
  static final String COLUMNS = "tag VARCHAR, body VARCHAR";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .addModule(asText(LocalDate.class, LocalDate::parse))
          .addModule(asText(YearMonth.class, YearMonth::parse))
          .addModule(asText(Instant.class, Instant::parse))
          .build();

  /** One published version of a life table. */
  public record LifeTableVersion(int version, LifeTable table) {}

  /** One published version of a year's overcoverage. */
  public record OvercoverageVersion(int version, Estimate estimate) {}

  private Documents() {}

  private static <T> SimpleModule asText(Class<T> type, Function<String, T> parse) {
    return new SimpleModule(type.getName())
        .addSerializer(type, ToStringSerializer.instance)
        .addDeserializer(
            type,
            new JsonDeserializer<T>() {
              @Override
              public T deserialize(JsonParser text, DeserializationContext unused)
                  throws IOException {
                return parse.apply(text.getText());
              }
            })
        .addKeyDeserializer(
            type,
            new com.fasterxml.jackson.databind.KeyDeserializer() {
              @Override
              public Object deserializeKey(String key, DeserializationContext unused) {
                return parse.apply(key);
              }
            });
  }

  public static String write(Object record) {
    try {
      return JSON.writeValueAsString(record);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T read(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
