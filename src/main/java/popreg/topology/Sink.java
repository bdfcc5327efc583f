package popreg.topology;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.Topic;

/**
 * A named way out of a processor to a topic.
 *
 * @param broadcast whether each record goes to every partition
 */
record Sink<V>(String name, Topic<V> topic, boolean broadcast) {

  /**
   * Stamps the record with the time of day: event dates can lie before 1970, which Kafka refuses.
   */
  void send(ProcessorContext<String, Object> context, String key, @Nullable V value) {
    context.forward(new Record<>(key, value, context.currentSystemTimeMs()), name);
  }

  /** Each record's partition is chosen here, so no setting of the producer can misplace it. */
  @SuppressWarnings(
      "removal") // The deprecated method is still the one that a partitioner must have.
  void addTo(Topology topology, Cluster cluster, String processor, int partitions) {
    int count = topic.partitions(partitions);
    Set<Integer> all = IntStream.range(0, count).boxed().collect(Collectors.toSet());
    StreamPartitioner<String, V> partitioner =
        (unusedTopic, key, value, unusedCount) ->
            Optional.of(broadcast ? all : Set.of(Journal.partitionOf(key, count)));
    topology.addSink(
        name,
        cluster.nameOf(topic),
        new StringSerializer(),
        cluster.serde(topic).serializer(),
        partitioner,
        processor);
  }
}
