package popreg.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import popreg.avro.RejectionRecord;
import popreg.kafka.mapping.DeliveryMapping;
import popreg.kafka.mapping.FindingMapping;
import popreg.register.Control;
import popreg.register.DeliverySummary;

/** The list of a register's deliveries, with each one's rejections. */
public record DeliveryLog(Cluster cluster) {

  /** The latest summary of each delivery, by its number. */
  public NavigableMap<Long, DeliverySummary> summaries() {
    NavigableMap<Long, DeliverySummary> summaries = new TreeMap<>();
    StoredRows.forEach(
        cluster,
        Topic.DELIVERIES,
        record ->
            DeliveryMapping.summary(record)
                .ifPresent(summary -> summaries.put(summary.number(), summary)));
    return summaries;
  }

  public static void write(Transaction transaction, DeliverySummary summary) {
    transaction.write(
        Topic.DELIVERIES, DeliveryMapping.key(summary.number()), DeliveryMapping.toAvro(summary));
  }

  /**
   * Takes back the rejections of the control's withdrawn deliveries. Where one has replaced the
   * same row's rejection in another delivery, that one comes back.
   */
  public void withdrawRejections(Control control, Transaction transaction) {
    Predicate<RejectionRecord> counts =
        rejection -> !control.isWithdrawn(rejection.getOrigin().getDelivery());
    Map<String, RejectionRecord> replacements = new HashMap<>();
    StoredRows.forEachRecord(
        cluster,
        Topic.REJECTED,
        (stored, rejection) -> {
          if (counts.test(rejection) || FindingMapping.isWithdrawn(rejection)) {
            replacements.remove(stored.key());
          } else {
            replacements.put(stored.key(), FindingMapping.withdrawn(rejection));
          }
        });
    if (replacements.isEmpty()) {
      return;
    }
    BiConsumer<String, @Nullable RejectionRecord> offer =
        (key, rejection) -> {
          if (rejection != null && counts.test(rejection)) {
            replacements.replace(key, rejection);
          }
        };
    // A delivery that was killed has kept no rejections here, but their topic may still have them.
    StoredRows.forEachRecord(
        cluster, Topic.REJECTED, (stored, rejection) -> offer.accept(stored.key(), rejection));
    StoredRows.forEachRecord(
        cluster,
        Topic.DELIVERIES,
        (stored, record) ->
            offer.accept(
                stored.key().substring(stored.key().indexOf('\t') + 1), record.getRejection()));
    replacements.forEach(transaction.byKey(Topic.REJECTED));
  }
}
