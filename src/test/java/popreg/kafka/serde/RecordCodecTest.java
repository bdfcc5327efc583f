package popreg.kafka.serde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.kafka.Topic;

class RecordCodecTest {
  static Stream<Class<?>> types() {
    return Topic.ALL.stream().<Class<?>>map(Topic::type).filter(type -> type != byte[].class);
  }

  private static byte[] bytes(DatumWriter<Object> writer, Object record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("types")
  void seededRecordsGetTheBytesOfAvrosOwnWriterAndComeBack(Class<?> type) throws IOException {
    AvroSerde.trustGeneratedClasses();
    SpecificData model = SpecificData.getForClass(type);
    Schema schema = model.getSchema(type);
    for (Object generic : new RandomData(schema, 20, 1L)) {
      Object record =
          new SpecificDatumReader<>(schema, schema, model)
              .read(
                  null,
                  DecoderFactory.get()
                      .binaryDecoder(bytes(new GenericDatumWriter<>(schema), generic), null));

      RecordCodec codec = new RecordCodec(schema, model);
      byte[] expected = bytes(new SpecificDatumWriter<>(schema, model), record);
      assertThat(codec.encode(new byte[0], record)).isEqualTo(expected);
      assertThat(codec.decode(expected, 0)).hasToString(record.toString());
      assertThatThrownBy(() -> codec.decode(Arrays.copyOf(expected, expected.length - 1), 0))
          .isInstanceOf(AvroRuntimeException.class);
    }
  }
}
