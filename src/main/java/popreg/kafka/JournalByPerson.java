package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.avro.JournalRecord;
import popreg.avro.MarkerRecord;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Notification;
import popreg.register.Origin;

/** The journal's notifications by person, and for each in the order in which they came. */
public final class JournalByPerson {
  private static final long NOT_CLOSED = Long.MIN_VALUE;

  /**
   * A notification as it came.
   *
   * @param closedThrough the last day that was closed when it came; null before the first closing
   */
  public record Arrival(
      Notification notification, Origin origin, @Nullable LocalDate closedThrough) {}

  private JournalByPerson() {}

  public static void forEach(Cluster cluster, Path scratch, Consumer<Arrival> action) {
    Map<Integer, Long> closed = new HashMap<>();
    try (TopicReader<JournalRecord> journal = new TopicReader<>(cluster, Topic.JOURNAL);
        DiskSort sorted = new DiskSort(scratch)) {
      journal.readTo(
          TopicReader.End.WRITTEN,
          record -> {
            byte[] person = record.key().getBytes(UTF_8);
            if (person.length > 0) {
              sorted.put(
                  ByteBuffer.allocate(person.length + 1 + Long.BYTES)
                      .put(person)
                      .put((byte) 0)
                      .putLong(record.offset())
                      .array(),
                  ByteBuffer.allocate(Long.BYTES + record.value().length)
                      .putLong(closed.getOrDefault(record.partition(), NOT_CLOSED))
                      .put(record.value())
                      .array());
            } else {
              Optional.ofNullable(journal.decode(record.value()).getMarker())
                  .map(MarkerRecord::getClosedThrough)
                  .ifPresent(day -> closed.put(record.partition(), day.toEpochDay()));
            }
          });
      sorted.forEach(
          bytes -> {
            long day = ByteBuffer.wrap(bytes).getLong();
            JournalRecord entry =
                journal.decode(Arrays.copyOfRange(bytes, Long.BYTES, bytes.length));
            action.accept(
                new Arrival(
                    NotificationMapping.fromAvro(entry.getNotification()),
                    NotificationMapping.fromAvro(entry.getOrigin()),
                    day == NOT_CLOSED ? null : LocalDate.ofEpochDay(day)));
          });
    }
  }
}
