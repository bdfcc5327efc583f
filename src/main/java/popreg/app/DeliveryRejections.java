package popreg.app;

import java.io.IOException;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import popreg.avro.RejectionRecord;
import popreg.intake.Delivery;
import popreg.intake.InputFile;
import popreg.kafka.Cluster;
import popreg.kafka.RowWriter;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.FindingMapping;
import popreg.register.NotificationReader;
import popreg.register.Rejection;
import popreg.register.RejectionReason;

/** The rejections of one delivery. The topology makes some, so only the topic has them all. */
final class DeliveryRejections implements AutoCloseable {
  private static final int SHOWN = 5;

  private final TopicReader<RejectionRecord> topic;
  private final List<Long> beginning;

  /** The lines that the topology rejected, by file and cause. */
  private final Map<String, Map<RejectionReason, BitSet>> rejectedRows = new HashMap<>();

  private final Set<String> keys = new HashSet<>();

  /** Open it before the delivery begins. */
  DeliveryRejections(Cluster cluster) {
    topic = new TopicReader<>(cluster, Topic.REJECTED);
    topic.skipToEnd();
    beginning = topic.positions();
  }

  static String describe(Rejection rejection) {
    return rejection.origin().file()
        + ", line "
        + rejection.origin().line()
        + ": "
        + rejection.reason();
  }

  /** Once the delivery is counted, shows its first rejections and returns their whole number. */
  long collect(long delivery, Consumer<String> note) {
    AtomicLong count = new AtomicLong();
    forEach(
        delivery,
        (key, stored) -> {
          Rejection rejection = FindingMapping.fromAvro(stored);
          if (rejection.code().isInJournal() && !markLine(rejection)) {
            return;
          }
          if (count.incrementAndGet() <= SHOWN) {
            note.accept(describe(rejection) + ".");
          }
        });
    return count.get();
  }

  /** Returns false for a row that an attempt which was cut off has had rejected as well. */
  private boolean markLine(Rejection rejection) {
    rejectedRows
        .computeIfAbsent(rejection.origin().file(), unused -> new EnumMap<>(RejectionReason.class))
        .computeIfAbsent(rejection.code(), unused -> new BitSet())
        .set(Math.toIntExact(rejection.origin().line()));
    return keys.add(rejection.key());
  }

  private void forEach(long delivery, BiConsumer<String, RejectionRecord> action) {
    topic.seek(beginning);
    topic.readTo(
        TopicReader.End.WRITTEN,
        record -> {
          RejectionRecord rejection = topic.decode(record.value());
          if (rejection.getOrigin().getDelivery() == delivery) {
            action.accept(record.key(), rejection);
          }
        });
  }

  /** Keeps them with the delivery, since a later one may replace them in their topic. */
  void keep(long delivery, RowWriter writer) {
    forEach(delivery, writer::keepRejection);
  }

  /**
   * Gives the topology's rejections their rows as they came. The journal does not carry those: it
   * is kept for ever, and a column that the register ignores may hold anything.
   */
  void restoreCells(Delivery delivery, long number, NotificationReader reader, RowWriter writer)
      throws IOException {
    for (InputFile file : delivery.files()) {
      Map<RejectionReason, BitSet> lines = rejectedRows.get(file.name());
      if (lines != null && file.isUnchanged()) {
        file.read(
            number,
            reader,
            (notification, origin, cells) ->
                lines.forEach(
                    (reason, rejected) -> {
                      if (rejected.get(Math.toIntExact(origin.line()))) {
                        Rejection normal = reason.rejection(origin, notification);
                        writer.replace(normal, normal.withRow(cells.get()));
                      }
                    }));
      }
    }
    writer.flush();
  }

  @Override
  public void close() {
    topic.close();
  }
}
