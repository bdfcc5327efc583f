package popreg.kafka.serde;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.kafka.Topic;

class CompiledWriterTest {
  static Stream<Class<?>> types() {
    return Topic.ALL.stream().<Class<?>>map(Topic::type).filter(type -> type != byte[].class);
  }

  private static byte[] bytes(CompiledWriter writer, Object record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @MethodSource("types")
  void seededRecordsGetTheBytesOfAvrosOwnWriter(Class<?> type) throws IOException {
    AvroSerde.trustGeneratedClasses();
    SpecificData model = SpecificData.getForClass(type);
    Schema schema = model.getSchema(type);
    for (Object generic : new RandomData(schema, 20, 1L)) {
      Object record =
          new SpecificDatumReader<>(schema, schema, model)
              .read(
                  null,
                  DecoderFactory.get()
                      .binaryDecoder(
                          bytes(new GenericDatumWriter<>(schema)::write, generic), null));

      assertThat(bytes(CompiledWriter.of(schema), record))
          .isEqualTo(bytes(new SpecificDatumWriter<>(schema, model)::write, record));
    }
  }
}
