package popreg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import popreg.avro.ProgressRecord;
import popreg.avro.ReleaseRecord;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.LocalCopies;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.FiguresMapping;
import popreg.register.Control;
import popreg.register.figures.MunicipalRelease;
import popreg.topology.RunningTopology;

/** The whole topology, until its last release is sealed. */
public final class RegisterRun {
  private RegisterRun() {}

  public static void main(String[] arguments) throws IOException {
    Cluster cluster = Peer.cluster(arguments);
    Control control = new Journal(cluster).control().orElseThrow();
    Path directory = Path.of(arguments[3]);
    try (LocalCopies local = new LocalCopies(cluster, directory.resolve("local"));
        TopicReader<ProgressRecord> progress = new TopicReader<>(cluster, Topic.PROGRESS);
        RunningTopology topology = new RunningTopology(cluster, control.settings(), local)) {
      Peer.waitUntil(() -> !topology.isPreparing());
      long start = System.nanoTime();
      AtomicLong counted = new AtomicLong();
      Peer.waitUntil(
          () -> {
            progress
                .poll()
                .forEach(record -> counted.set(progress.decode(record.value()).getMarker()));
            return !topology.isPreparing() && counted.get() >= control.marker().sequence();
          });
      Peer.report(Peer.since(start));
    }
    Map<String, Long> counts = new HashMap<>();
    YearMonth last =
        control.settings().calendar().nextRelease(control.marker().closedThrough()).minusMonths(1);
    try (TopicReader<ReleaseRecord> releases = new TopicReader<>(cluster, Topic.RELEASES)) {
      releases.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            if (record.key().startsWith(last + "/")) {
              MunicipalRelease part = FiguresMapping.fromAvro(releases.decode(record.value()));
              part.cohorts()
                  .forEach(
                      cohort ->
                          counts.put(
                              Peer.cell(
                                  part.municipality(), cohort.sex().code(), cohort.birthYear()),
                              cohort.population().count()));
            }
          });
    }
    Peer.check(counts, arguments);
  }
}
