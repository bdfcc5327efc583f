package popreg.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.register.DeliverySummary;
import popreg.register.KnownNotification;
import popreg.register.RefusedException;

/**
 * A stripped Navet record, as one delivery has stored it.
 *
 * @param delivery {@link KnownNotification#UNRECORDED} if an earlier release stored it
 */
public record StoredNavetRecord(long delivery, Claim claim, String text) {

  /**
   * Begins the line that stands before the text. An earlier release takes it for the version of the
   * text, and so refuses the record.
   */
  private static final String HEADER = "1000\t";

  private static final Pattern WHOLE_HEADER =
      Pattern.compile(HEADER + "(0|-?[1-9]\\d{0,17})\t(NEW|REPEAT|RESTATED)\n");

  /** What the delivery says of the record. The names are stored. */
  public enum Claim {
    /** It is the person's next record. */
    NEW,
    /** The person has it already, and this delivery holds it too. */
    REPEAT,
    /** An earlier release stored it for this delivery. */
    RESTATED
  }

  /** A record with the deliveries that hold it. */
  private record Held(String text, Set<Long> holders) {}

  String encode() {
    return HEADER + delivery + '\t' + claim + '\n' + text;
  }

  static StoredNavetRecord decode(String stored) {
    if (!stored.startsWith(HEADER)) {
      return new StoredNavetRecord(KnownNotification.UNRECORDED, Claim.NEW, stored);
    }
    Matcher header = WHOLE_HEADER.matcher(stored);
    if (!header.lookingAt()) {
      throw new RefusedException(
          "The register holds a Navet record with a damaged header. Delete local/, which popreg makes again. If that does not help, restore a backup.");
    }
    return new StoredNavetRecord(
        Long.parseLong(header.group(1)),
        Claim.valueOf(header.group(2)),
        stored.substring(header.end()));
  }

  /** The texts of one person's records that some delivery still holds, in their order. */
  static List<String> held(List<StoredNavetRecord> records, LongPredicate withdrawn) {
    List<Held> all = new ArrayList<>();
    Map<String, Held> latest = new HashMap<>();
    for (StoredNavetRecord record : records) {
      Held held = record.claim == Claim.NEW ? null : latest.get(record.text);
      if (held == null) {
        held = new Held(record.text, new HashSet<>());
        all.add(held);
        latest.put(record.text, held);
      }
      if (record.claim == Claim.RESTATED) {
        held.holders.remove(KnownNotification.UNRECORDED);
      }
      held.holders.add(record.delivery);
    }
    return all.stream()
        .filter(held -> !held.holders.stream().allMatch(withdrawn::test))
        .map(Held::text)
        .distinct()
        .toList();
  }

  /**
   * Gives the action the person and the text of each record that an earlier release stored for the
   * delivery.
   */
  public static void forEachUntracked(
      Cluster cluster, DeliverySummary delivery, BiConsumer<String, String> action) {
    StoredRows.forEachRecord(
        cluster,
        Topic.NAVET,
        (stored, bytes) -> {
          Instant time = Instant.ofEpochMilli(stored.timestamp());
          String text = new String(bytes, UTF_8);
          if (!text.startsWith(HEADER)
              && !time.isBefore(delivery.received())
              && !time.isAfter(delivery.ended())) {
            action.accept(stored.key(), text);
          }
        });
  }
}
