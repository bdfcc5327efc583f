package popreg.app;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import popreg.intake.AsylumBreakdowns;
import popreg.intake.navet.DeliveryLookahead;
import popreg.intake.navet.NavetHistory;
import popreg.intake.navet.Patch;
import popreg.kafka.NavetRecords;
import popreg.kafka.SmallSupplements;
import popreg.kafka.StoredRows;
import popreg.register.Control;
import popreg.register.Fingerprint;
import popreg.register.Notification;
import popreg.register.RejectedRows;
import popreg.register.supplement.AsylumCount;
import popreg.tables.Words;

/**
 * What a delivery needs to know about the rows that the register has already. The journal is read
 * once at most, and for an ordinary delivery not at all.
 */
final class RegisterLookups {
  /** What the validator has found reason to ask. */
  static final class Questions {
    /** Eight bytes a row, since a whole base file may be read otherwise than it was. */
    private final LongStream.Builder earlierReadings = LongStream.builder();

    private final Set<String> possibleEmigrants = new HashSet<>();
    private final DeliveryLookahead coming = new DeliveryLookahead();
    private final AsylumBreakdowns asylum = new AsylumBreakdowns();

    void add(Notification asInFormatOne) {
      earlierReadings.add(fingerprint(asInFormatOne));
    }

    void add(Patch patch) {
      possibleEmigrants.addAll(patch.numbersThatMayHaveEmigrated());
      coming.add(patch);
    }

    void add(AsylumCount count) {
      asylum.add(count);
    }
  }

  private final DeliveryLookahead coming;
  private final long[] earlierReadings;
  private final BitSet held = new BitSet();

  /** Of those possible emigrants whom no Navet record has told of. */
  private final Map<String, Map<String, Notification>> histories = new HashMap<>();

  RegisterLookups(
      Questions questions,
      Register register,
      Control control,
      @Nullable NavetRecords navet,
      Consumer<String> note) {
    coming = questions.coming;
    earlierReadings = questions.earlierReadings.build().sorted().distinct().toArray();
    questions.possibleEmigrants.stream()
        .filter(person -> requireNonNull(navet).of(person).isEmpty())
        .forEach(person -> histories.put(person, new HashMap<>()));
    if (control.deliveries() > 0 && !questions.asylum.isEmpty()) {
      questions.asylum.warnAgainst(
          new SmallSupplements(register.cluster(), control).asylumCounts(), note);
    }
    if (earlierReadings.length > 0 || !histories.isEmpty()) {

      long inherited = requireNonNull(control.intake().inherited()).deliveries();
      BitSet stillHeld = new BitSet();
      RejectedRows rejected = StoredRows.rejectedRows(register.cluster());
      StoredRows.forEachNotification(
          register.cluster(),
          (notification, origin) -> {
            boolean counts = !control.isWithdrawn(origin.delivery());
            if (counts) {
              add(notification);
            }
            if (earlierReadings.length > 0 && !rejected.contains(notification, origin)) {
              int position = Arrays.binarySearch(earlierReadings, fingerprint(notification));
              if (position >= 0) {
                held.set(position, held.get(position) || origin.delivery() <= inherited);
                stillHeld.set(position, stillHeld.get(position) || counts);
              }
            }
          });
      held.and(stillHeld);
    }
    if (!held.isEmpty()) {
      note.accept(
          "An earlier popreg has stored "
              + Words.count(held.cardinality(), "row")
              + " of these files, and read them otherwise. They are repeats, and stay as they were read: send corrections to change them.");
    }
  }

  private static long fingerprint(Notification notification) {
    return Long.parseUnsignedLong(Fingerprint.of(notification.toString(), Long.BYTES), 16);
  }

  /**
   * Takes a notification that is stored, also by this delivery. Of two with one id the first stays.
   */
  void add(Notification notification) {
    Map<String, Notification> history = histories.get(notification.person());
    if (history != null) {
      history.putIfAbsent(notification.id(), notification);
    }
  }

  /** Whether the register has a notification that the validator asked about. */
  boolean holds(Notification asInFormatOne) {
    int position = Arrays.binarySearch(earlierReadings, fingerprint(asInFormatOne));
    return position >= 0 && held.get(position);
  }

  NavetHistory navetHistory(NavetRecords records) {
    return new NavetHistory(
        records::of,
        person -> List.copyOf(histories.getOrDefault(person, Map.of()).values()),
        coming);
  }
}
