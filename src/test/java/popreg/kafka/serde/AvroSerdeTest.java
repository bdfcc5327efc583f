package popreg.kafka.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.avro.EffectCode;
import popreg.avro.FindingRecord;
import popreg.avro.IncomingRecord;
import popreg.kafka.embedded.EmbeddedRegistry;

/** Schema 1 is that of a finding. Values are written in hexadecimal. */
class AvroSerdeTest {
  private static final String FINDING = "0000000001" + "0261" + "0231" + "00" + "0272" + "0274";

  private EmbeddedRegistry registry;
  private RegistryClient client;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    AvroSerde.trustGeneratedClasses();
    registry = new EmbeddedRegistry(directory.resolve("schemas.json"));
    client = new RegistryClient(registry.url(), Map.of());
    client.register("findings", FindingRecord.getClassSchema());
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private <V> V read(Class<V> type, String hex) {
    return new AvroSerde<>(type, client)
        .deserializer()
        .deserialize("t", HexFormat.of().parseHex(hex));
  }

  @Test
  void aSoundRecordIsRead() {
    assertThat(read(FindingRecord.class, FINDING))
        .isEqualTo(new FindingRecord("a", "1", EffectCode.held, "r", "t"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a byte after its end, " + FINDING + "00",
    "a text of a gigabyte, 0000000001" + "8080808008",
    "a text longer than Java's arrays, 0000000001" + "808080808001"
  })
  void aDamagedRecordIsRefused(String damage, String hex) {
    assertThatThrownBy(() -> read(FindingRecord.class, hex))
        .isInstanceOf(SerializationException.class)
        .hasMessage("A record in t does not fit its schema");
  }

  @Test
  void aRecordOfAnotherKindIsNotReadAsOneOfDefaults() {
    assertThatThrownBy(() -> read(IncomingRecord.class, FINDING))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("names schema 1, which is no IncomingRecord");
  }
}
