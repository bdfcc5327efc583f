package popreg.kafka;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.avro.NotificationRecord;
import popreg.register.Control;
import popreg.register.IdentityNumber;
import popreg.register.NotificationReader;

/** Looks at how a register from before identity numbers were normalised has spelled them. */
public final class StoredIds {
  private StoredIds() {}

  /**
   * Whether normalising would change no id or code that is stored, so that it can begin without
   * splitting anyone in two.
   */
  public static boolean areNormal(Cluster cluster, Control control) {
    return all(
            cluster,
            Topic.JOURNAL,
            entry -> entry.getNotification() == null || isNormal(entry.getNotification()))
        && (control.supplements().begun() == 0
            || (all(cluster, Topic.FACTS, facts -> isNormalId(facts.getPerson()))
                && all(cluster, Topic.REGIONS, region -> isNormalCode(region.getMunicipality()))));
  }

  private static boolean isNormal(NotificationRecord record) {
    return isNormalCode(record.getMunicipality())
        && Stream.of(
                record.getPerson(),
                record.getMother(),
                record.getFather(),
                record.getPartner(),
                record.getPrevious())
            .allMatch(StoredIds::isNormalId);
  }

  private static boolean isNormalId(@Nullable String id) {
    return id == null
        || IdentityNumber.readings(id).stream().allMatch(number -> number.digits().equals(id));
  }

  private static boolean isNormalCode(@Nullable String code) {
    return code == null || NotificationReader.swedishMunicipality(code).equals(code);
  }

  private static <V> boolean all(Cluster cluster, Topic<V> topic, Predicate<V> holds) {
    AtomicBoolean all = new AtomicBoolean(true);
    try (TopicReader<V> reader = new TopicReader<>(cluster, topic)) {
      reader.readTo(
          TopicReader.End.WRITTEN,
          record -> all.set(all.get() && holds.test(reader.decode(record.value()))));
    }
    return all.get();
  }
}
