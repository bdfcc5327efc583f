package popreg.kafka;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import popreg.avro.AnnualWorkRecord;
import popreg.avro.LifeTableRecord;
import popreg.avro.OvercoverageRecord;
import popreg.avro.ProgressRecord;
import popreg.demography.lifetable.LifeTable;
import popreg.kafka.mapping.LifeTableMapping;

/** Reads what the topology and the annual worker have published. */
public final class Outputs {
  private final Cluster cluster;
  private final TopicReader.End end;

  public Outputs(Cluster cluster, TopicReader.End end) {
    this.cluster = cluster;
    this.end = end;
  }

  /** The last marker whose work is all done. */
  public long progress() {
    return TopicReader.last(cluster, Topic.PROGRESS, TopicReader.End.STABLE)
        .map(ProgressRecord::getMarker)
        .orElse(0L);
  }

  /**
   * Each version of each life table, with its number, in the order in which they were published.
   */
  public void forEachLifeTableVersion(ObjIntConsumer<LifeTable> action) {
    try (TopicReader<LifeTableRecord> tables = new TopicReader<>(cluster, Topic.LIFE_TABLES)) {
      tables.readTo(
          end,
          stored -> {
            LifeTableRecord record = tables.decode(stored.value());
            action.accept(LifeTableMapping.fromAvro(record), record.getVersion());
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
