package popreg.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import popreg.annual.AnnualFiles;
import popreg.annual.AnnualWorker;
import popreg.annual.ParquetYears;
import popreg.annual.SnapshotFollower;
import popreg.kafka.Cluster;
import popreg.kafka.Journal;
import popreg.kafka.LocalCopies;
import popreg.kafka.NavetRecords;
import popreg.kafka.Outputs;
import popreg.kafka.SmallSupplements;
import popreg.kafka.TopicReader;
import popreg.kafka.Topics;
import popreg.publish.Results;
import popreg.register.Control;
import popreg.register.RefusedException;
import popreg.register.Settings;
import popreg.topology.RunningTopology;

/**
 * An open register, or the place for one. It starts the topology only when there is work for it.
 */
final class Register {
  private final Cluster cluster;
  private final DataDirectory data;
  private final Resources resources;
  private final Journal journal;
  private @Nullable LocalCopies local;
  private @Nullable RunningTopology topology;
  private boolean topicsComplete;
  private final List<String> remarks = new ArrayList<>();

  Register(Cluster cluster, DataDirectory data, Resources resources) {
    this.cluster = cluster;
    this.data = data;
    this.resources = resources;
    journal = new Journal(cluster);
  }

  Cluster cluster() {
    return cluster;
  }

  Journal journal() {
    return journal;
  }

  /** Where the register stands. It must exist. */
  Control control() {
    return journal
        .control()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no register named "
                        + cluster.name()
                        + " here. Check --name, or create one with 'popreg ingest'."));
  }

  Outputs outputs(TopicReader.End end) {
    return new Outputs(cluster, end, data.scratch());
  }

  private LocalCopies local(Settings settings) throws IOException {
    if (local == null) {
      local = resources.open(() -> new LocalCopies(cluster, data.local(settings)));
    }
    return local;
  }

  private void completeTopics(Control control) {
    if (!topicsComplete) {
      Topics.complete(cluster, control);
      topicsComplete = true;
    }
  }

  /** Of a settled register. */
  Results results(Control control) {
    return new TopicResults(control, outputs(TopicReader.End.WRITTEN));
  }

  /** Of a settled register. */
  ParquetYears annualRegisters(Control control) throws IOException {
    return new ParquetYears(
        annualFiles(control.settings()),
        control.finalYears(),
        new SmallSupplements(cluster, control).regions());
  }

  NavetRecords navetRecords(Settings settings) throws IOException {
    return new NavetRecords(cluster, local(settings).directory().resolve("navet"));
  }

  private AnnualFiles annualFiles(Settings settings) throws IOException {
    return new AnnualFiles(local(settings).directory().resolve("annual"));
  }

  RunningTopology start(Control control) throws IOException {
    Settings settings = control.settings();
    if (topology == null) {
      completeTopics(control);
      LocalCopies copies = local(settings);
      topology = resources.open(() -> new RunningTopology(cluster, settings, copies));
    }
    return topology;
  }

  /** Whether the journal may hold something that has not been counted. */
  boolean isBehind(Control control) {
    return !control.unfinished().isEmpty()
        || outputs(TopicReader.End.STABLE).progress() < control.marker().sequence();
  }

  /** Whether the annual registers and results here are missing or stale. */
  boolean isAnnualWorkDue(Control control) throws IOException {
    return new AnnualWorker(cluster, control, annualFiles(control.settings())).isDue();
  }

  /** What the annual work of this command has found worth telling. */
  List<String> remarks() {
    return remarks;
  }

  /** Where the register stands, once any work that was cut off is finished. */
  Control settled() throws IOException {
    Control control = control();
    settle(control);
    return control;
  }

  /** Returns once all before the latest marker is counted, and all that it makes due exists. */
  void settle(Control control) throws IOException {
    AnnualFiles files = annualFiles(control.settings());
    boolean behind = isBehind(control);
    if (behind || topology != null || !SnapshotFollower.isDone(files, control.finalYears())) {
      BooleanSupplier preparing = behind ? start(control)::isPreparing : () -> false;
      try (Settling settling = new Settling(cluster, control, preparing)) {
        settling.await(files);
      }
    }
    AnnualWorker worker = new AnnualWorker(cluster, control, files);
    if (worker.isDue()) {
      completeTopics(control);
      try (Progress progress = new Progress("Statistics", control.finalYears().size() + 1L)) {
        worker.run(year -> progress.advance(1), remarks::add);
        progress.advance(1);
      }
    }
  }
}
