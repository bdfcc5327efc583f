package popreg.app;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.Topic;
import popreg.kafka.TopicCheck;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.Topics;
import popreg.register.Control;
import popreg.topology.ChangelogKeys;
import popreg.warehouse.Manifest;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * Where a register on an outside cluster stands now, which a generation must match to be current.
 */
record TopicEnds(Cluster cluster, Control control, Map<String, List<Long>> offsets) {

  /**
   * Empty for the embedded broker, and if the cluster has no such register or one that must first
   * get more topics.
   */
  static Optional<TopicEnds> ofOutside(RegisterLocation location) {
    RegisterLocation.Outside outside = location.outside();
    if (outside == null) {
      return Optional.empty();
    }
    Logs.sendTo(location.data().resolve(DataDirectory.LOG));
    Cluster cluster = location.cluster(outside.bootstrapServers(), outside.schemaRegistry());
    Topics.checkReachable(cluster);
    return new Journal(cluster)
        .control()
        .filter(
            control ->
                control.intake().untracked() != null || Topics.exists(cluster, Topic.DELIVERIES))
        .map(
            control ->
                new TopicEnds(
                    cluster, control, WarehouseBuilder.topicEnds(cluster, control.settings())));
  }

  boolean areThoseOf(Manifest manifest) {
    return manifest.control().equals(control) && manifest.topicEnds().equals(offsets);
  }

  boolean isSameRegister(Manifest manifest) {
    return manifest.control().settings().equals(control.settings());
  }

  /** Refuses if the results' topics have lost records or may do so, and notes any other fault. */
  void checkTopics(Environment environment) {
    TopicCheck topics = new TopicCheck(cluster, ChangelogKeys::lacksKeys);
    topics.require(Need.RESULTS);
    topics.note().ifPresent(environment.notes());
  }
}
