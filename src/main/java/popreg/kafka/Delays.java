package popreg.kafka;

import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import popreg.avro.JournalRecord;
import popreg.avro.NotificationRecord;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.counts.ListedCounts;
import popreg.kafka.mapping.NotificationMapping;
import popreg.register.Notification;
import popreg.register.RecordKeys;
import popreg.register.figures.Tally;

/**
 * How long a month's events took to be notified. It reads the journal, since a snapshot comes only
 * with the final release and lacks the slowest notifications of all.
 */
public final class Delays {
  private static final List<Column> COLUMNS = List.of(Column.TYPE, Column.DELAY);

  private Delays() {}

  /** Each first notification of an event dated in the month, once, by type and days of delay. */
  public static Counts of(Cluster cluster, YearMonth month, RecordKeys keys) {
    Set<String> seen = new HashSet<>();
    List<Counted> rows = new ArrayList<>();
    try (TopicReader<JournalRecord> journal = new TopicReader<>(cluster, Topic.JOURNAL)) {
      // No row is written before it is notified, and none is notified over a year ahead.
      journal.skipTo(month.minusMonths(13).atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant());
      journal.readTo(
          TopicReader.End.STABLE,
          stored -> {
            NotificationRecord record = journal.decode(stored.value()).getNotification();
            if (record != null
                && record.getCorrects() == null
                && YearMonth.from(record.getDate()).equals(month)) {
              Notification notification = NotificationMapping.fromAvro(record);
              if (notification.type().isFlow()
                  && seen.add(notification.person() + '\t' + notification.id())) {
                long days = notification.date().until(notification.notified(), ChronoUnit.DAYS);
                rows.add(
                    new Counted(
                        COLUMNS,
                        List.of(notification.type().code(), Long.toString(days)),
                        new Tally(1, keys.of(notification.person()))));
              }
            }
          });
    }
    return new ListedCounts(rows);
  }
}
