package popreg.kafka;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.avro.AnnualWorkRecord;
import popreg.avro.LifeTableRecord;
import popreg.avro.OvercoverageRecord;
import popreg.avro.ProgressRecord;
import popreg.avro.RejectionRecord;
import popreg.avro.ReleaseRecord;
import popreg.demography.lifetable.LifeTable;
import popreg.kafka.mapping.FiguresMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.kafka.mapping.LifeTableMapping;
import popreg.register.Finding;
import popreg.register.RejectedRows;
import popreg.register.Rejection;
import popreg.register.figures.BalanceException;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;

/** Reads what the topology and the annual worker have published. */
public final class Outputs {
  private final Cluster cluster;
  private final TopicReader.End end;
  private final Path scratch;

  /** A reader that sorts below the scratch directory. */
  public Outputs(Cluster cluster, TopicReader.End end, Path scratch) {
    this.cluster = cluster;
    this.end = end;
    this.scratch = scratch;
  }

  /** The last marker whose work is all done. */
  public long progress() {
    return TopicReader.last(cluster, Topic.PROGRESS, TopicReader.End.STABLE)
        .map(ProgressRecord::getMarker)
        .orElse(0L);
  }

  /** A release that has been issued, and the country's population at its end. */
  public record Sealed(YearMonth release, long population) {}

  public Optional<Sealed> latestRelease() {
    try (TopicReader<ReleaseRecord> releases = new TopicReader<>(cluster, Topic.RELEASES)) {
      return releases
          .last(end, key -> !key.contains("/"))
          .map(
              last ->
                  new Sealed(
                      YearMonth.parse(last.getRelease()), last.getManifest().getPopulation()));
    }
  }

  /**
   * Gives the action each sealed release that is wanted, in order, as its parts by municipality.
   */
  public void forEachRelease(
      Predicate<YearMonth> wanted, BiConsumer<YearMonth, List<MunicipalRelease>> action) {
    SealedReleases releases = new SealedReleases(action);
    SortedTopic.forEach(
        cluster,
        Topic.RELEASES,
        end,
        scratch,
        key -> wanted.test(YearMonth.parse(key.split("/", 2)[0])),
        releases::next);
    releases.finish();
  }

  /** Gathers parts under their manifest, whose key sorts just before theirs. */
  private static final class SealedReleases {
    private final BiConsumer<YearMonth, List<MunicipalRelease>> action;
    private final List<MunicipalRelease> parts = new ArrayList<>();
    private @Nullable ReleaseRecord manifest;

    SealedReleases(BiConsumer<YearMonth, List<MunicipalRelease>> action) {
      this.action = action;
    }

    void next(ReleaseRecord record) {
      if (record.getManifest() != null) {
        finish();
        manifest = record;
      } else if (manifest != null && manifest.getRelease().equals(record.getRelease())) {
        parts.add(FiguresMapping.fromAvro(record));
      }
    }

    void finish() {
      if (manifest == null) {
        return;
      }
      long sealed = manifest.getManifest().getMunicipalities();
      if (parts.size() != sealed) {
        throw new BalanceException(
            "Release "
                + manifest.getRelease()
                + " was sealed with "
                + sealed
                + " parts, but its topic holds "
                + parts.size());
      }
      action.accept(YearMonth.parse(manifest.getRelease()), List.copyOf(parts));
      parts.clear();
    }
  }

  /** By municipality. */
  public void forEachRunningCount(Consumer<RunningCounts> action) {
    SortedTopic.forEach(
        cluster, Topic.COUNTS, end, scratch, r -> action.accept(FiguresMapping.fromAvro(r)));
  }

  /** Those that hold now, by person and id. */
  public void forEachFinding(Consumer<Finding> action) {
    SortedTopic.forEach(
        cluster, Topic.FINDINGS, end, scratch, r -> action.accept(FindingMapping.fromAvro(r)));
  }

  public RejectedRows rejectedRows() {
    RejectedRows rejectedRows = new RejectedRows();
    try (TopicReader<RejectionRecord> topic = new TopicReader<>(cluster, Topic.REJECTED)) {
      topic.readTo(
          end,
          stored ->
              rejectedRows.add(
                  stored.key(), FindingMapping.fromAvro(topic.decode(stored.value()))));
    }
    return rejectedRows;
  }

  /** By file and line. */
  public void forEachRejection(Consumer<Rejection> action) {
    SortedTopic.forEach(
        cluster, Topic.REJECTED, end, scratch, r -> action.accept(FindingMapping.fromAvro(r)));
  }

  /**
   * Each version of each life table, with its number, in the order in which they were published.
   */
  public void forEachLifeTableVersion(
      Predicate<String> wantedPeriod, ObjIntConsumer<LifeTable> action) {
    try (TopicReader<LifeTableRecord> tables = new TopicReader<>(cluster, Topic.LIFE_TABLES)) {
      tables.readTo(
          end,
          stored -> {
            if (wantedPeriod.test(stored.key().substring(0, stored.key().indexOf('/')))) {
              LifeTableRecord record = tables.decode(stored.value());
              action.accept(LifeTableMapping.fromAvro(record), record.getVersion());
            }
          });
    }
  }

  /** Each version of each year's overcoverage, in the order in which they were published. */
  public void forEachOvercoverageVersion(Consumer<OvercoverageRecord> action) {
    try (TopicReader<OvercoverageRecord> years = new TopicReader<>(cluster, Topic.OVERCOVERAGE)) {
      years.readTo(end, stored -> action.accept(years.decode(stored.value())));
    }
  }

  /** Empty until the annual work has first been finished. */
  public Optional<AnnualWorkRecord> annualWork() {
    return Topics.exists(cluster, Topic.ANNUAL_WORK)
        ? TopicReader.last(cluster, Topic.ANNUAL_WORK, end)
        : Optional.empty();
  }
}
