package examples;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Waits for a release, and prints its population by municipality. The arguments are the bootstrap
 * servers, the schema registry and the month.
 */
public final class Release {
  private static final Map<Integer, Schema> SCHEMAS = new HashMap<>();

  private Release() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            arguments[0],
            "isolation.level",
            "read_committed",
            "auto.offset.reset",
            "earliest");
    Map<String, Long> population = new TreeMap<>();
    try (var consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(new TopicPartition("popreg.releases", 0)));
      while (true) {
        for (var record : consumer.poll(Duration.ofSeconds(1))) {
          if (record.key().equals(arguments[2])) {
            // This is the manifest: the release is whole only now.
            population.forEach((code, residents) -> System.out.println(code + " " + residents));
            return;
          }
          if (record.key().startsWith(arguments[2] + "/")) {
            GenericRecord part = (GenericRecord) decode(record.value(), arguments[1]).get("part");
            population.put(
                part.get("municipality").toString(),
                ((List<?>) part.get("cohorts"))
                    .stream()
                        .mapToLong(cohort -> (long) ((GenericRecord) cohort).get("population"))
                        .sum());
          }
        }
      }
    }
  }

  /**
   * What Confluent's KafkaAvroDeserializer does: a zero byte and the schema's id precede the body.
   */
  private static GenericRecord decode(byte[] value, String registry) throws Exception {
    int id = ByteBuffer.wrap(value).getInt(1);
    if (!SCHEMAS.containsKey(id)) {
      try (var answer = URI.create(registry + "/schemas/ids/" + id).toURL().openStream()) {
        SCHEMAS.put(
            id,
            new Schema.Parser().parse(new ObjectMapper().readTree(answer).get("schema").asText()));
      }
    }
    return new GenericDatumReader<GenericRecord>(SCHEMAS.get(id))
        .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
  }
}
