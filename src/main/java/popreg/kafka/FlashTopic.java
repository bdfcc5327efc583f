package popreg.kafka;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import popreg.avro.FlashEstimateRecord;
import popreg.avro.FlashRecord;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlashRow;
import popreg.demography.region.Region;

/**
 * The flash estimates on their topic. Several writers may repeat each other, which does no harm.
 */
public record FlashTopic(Cluster cluster) {
  /** Whether the estimates of this day, or of a later one, have all been written. */
  public boolean has(LocalDate known) {
    try (TopicReader<FlashRecord> reader = new TopicReader<>(cluster, Topic.FLASH)) {
      return reader
          .last(TopicReader.End.STABLE, Region.COUNTRY.code()::equals)
          .filter(last -> !last.getKnownOn().isBefore(known))
          .isPresent();
    }
  }

  /** The country's goes last, since it shows that the others are there. */
  public void write(LocalDate known, List<FlashRow> rows) {
    Map<String, FlashRecord> records = new TreeMap<>();
    for (FlashRow row : rows) {
      FlashEstimate figures = row.figures();
      records
          .computeIfAbsent(
              row.region(), region -> new FlashRecord(region, known, new ArrayList<>()))
          .getEstimates()
          .add(
              new FlashEstimateRecord(
                  row.span().code(),
                  row.period(),
                  row.measure().code(),
                  figures.known(),
                  figures.estimate(),
                  figures.low(),
                  figures.high()));
    }
    try (RowWriter writer = new RowWriter(cluster, 1)) {
      records.values().stream()
          .sorted(Comparator.comparing(record -> record.getRegion().equals(Region.COUNTRY.code())))
          .forEach(record -> writer.send(Topic.FLASH, record.getRegion(), record));
      writer.flush();
    }
  }
}
