package popreg.topology;

import java.util.List;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import popreg.kafka.Cluster;
import popreg.kafka.Topic;
import popreg.register.Settings;

/** Wires the three stages. The names of nodes and stores are part of the stored state. */
public final class RegisterTopology {
  private final Topology topology = new Topology();
  private final Cluster cluster;
  private final int partitions;

  private RegisterTopology(Cluster cluster, int partitions) {
    this.partitions = partitions;
    this.cluster = cluster;
  }

  public static Topology build(Cluster cluster, Settings settings, byte[] secret) {
    RegisterTopology stages = new RegisterTopology(cluster, settings.partitions());
    stages.add(
        "persons",
        Topic.JOURNAL,
        () -> new PersonsProcessor(settings, secret),
        PersonsProcessor.SINKS,
        List.of(
            PersonsProcessor.HISTORIES.builder(),
            PersonsProcessor.CURSOR.builder(),
            PersonsProcessor.BEFORE_COMMIT));
    stages.add(
        "figures",
        Topic.SUMS,
        () -> new FiguresProcessor(settings),
        FiguresProcessor.SINKS,
        List.of(
            FiguresProcessor.FIGURES.builder(),
            FiguresProcessor.CURSOR.builder(),
            FiguresProcessor.BEFORE_COMMIT));
    stages.add(
        "seals",
        Topic.PARTS,
        () -> new SealsProcessor(settings),
        SealsProcessor.SINKS,
        List.of(SealsProcessor.SEALS.builder()));
    return stages.topology;
  }

  private <V> void add(
      String name,
      Topic<V> input,
      ProcessorSupplier<String, V, String, Object> processor,
      List<Sink<?>> sinks,
      List<StoreBuilder<?>> stores) {
    String source = name + "-input";
    topology.addSource(
        source,
        new StringDeserializer(),
        cluster.serde(input).deserializer(),
        cluster.nameOf(input));
    topology.addProcessor(name, processor, source);
    stores.forEach(store -> topology.addStateStore(store, name));
    sinks.forEach(sink -> sink.addTo(topology, cluster, name, partitions));
  }
}
