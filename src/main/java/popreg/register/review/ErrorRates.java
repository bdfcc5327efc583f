package popreg.register.review;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import popreg.register.DeliverySummary;
import popreg.register.Origin;

/** Finds a jump in the share of rows that are rejected, held, or likely repeats. */
public final class ErrorRates {
  /** A share must be this many times the usual one, beyond chance. */
  private static final double JUMP = 3;

  /** Stands in for a lower share, and for a register's first rows. */
  private static final double LEAST_USUAL_SHARE = 0.002;

  /** Months, or deliveries, that show what is usual. */
  private static final int REFERENCE = 12;

  /** So many rows, of which so many are at fault. */
  public record Share(long rows, long faulty) {
    public static final Share NONE = new Share(0, 0);

    public Share plus(Share other) {
      return new Share(rows + other.rows, faulty + other.faulty);
    }
  }

  private ErrorRates() {}

  /**
   * One alarm for each delivery since the last closing. Give those that are not withdrawn, in
   * order.
   */
  public static List<Alarm> ofRejections(List<DeliverySummary> deliveries, ClosingSpan span) {
    List<Alarm> alarms = new ArrayList<>();
    List<Share> earlier = new ArrayList<>();
    for (DeliverySummary delivery : deliveries) {
      Share share = new Share(delivery.rows(), delivery.rejected());
      if (span.brings(delivery)) {
        rejections("rows of delivery " + delivery.number(), delivery.number(), share, earlier, span)
            .ifPresent(alarms::add);
      }
      earlier.add(share);
    }
    return alarms;
  }

  /** Compares producers' records since the last closing with those before it. */
  public static Optional<Alarm> ofProducers(Share since, Share before, ClosingSpan span) {
    return rejections(
        "producers' records since the last closing", Origin.PRODUCER, since, List.of(before), span);
  }

  private static Optional<Alarm> rejections(
      String what, long delivery, Share share, List<Share> earlier, ClosingSpan span) {
    return jump(share, earlier, what + " were rejected")
        .map(
            seen ->
                new Alarm(
                    Alarm.Check.REJECTIONS,
                    YearMonth.from(span.through()),
                    Alarm.COUNTRY,
                    seen + " See 'popreg findings --delivery " + delivery + "'."));
  }

  /** The share of held notifications among those that became known on each day. */
  public static List<Alarm> ofHeld(NavigableMap<LocalDate, Share> byDay, ClosingSpan span) {
    return byMonth(
        byDay, span, Alarm.Check.HELD, "are held", "See 'popreg findings --effect held'.");
  }

  /** The same for those that repeat another under a new id. */
  public static List<Alarm> ofRepeats(NavigableMap<LocalDate, Share> byDay, ClosingSpan span) {
    return byMonth(
        byDay,
        span,
        Alarm.Check.REPEATS,
        "seem to repeat others",
        "Check in 'popreg deliveries' whether a file came twice, with new ids.");
  }

  private static List<Alarm> byMonth(
      NavigableMap<LocalDate, Share> byDay,
      ClosingSpan span,
      Alarm.Check check,
      String fault,
      String advice) {
    NavigableMap<YearMonth, Share> whole = new TreeMap<>();
    Map<YearMonth, Share> closing = new TreeMap<>();
    byDay.forEach(
        (day, share) -> {
          whole.merge(YearMonth.from(day), share, Share::plus);
          if (span.contains(day)) {
            closing.merge(YearMonth.from(day), share, Share::plus);
          }
        });
    List<Alarm> alarms = new ArrayList<>();
    closing.forEach(
        (month, share) ->
            jump(share, List.copyOf(whole.headMap(month).values()), "new notifications " + fault)
                .ifPresent(
                    seen ->
                        alarms.add(new Alarm(check, month, Alarm.COUNTRY, seen + " " + advice))));
    return alarms;
  }

  /**
   * Says what was seen, if it is a jump. A single earlier jump does not make the next one usual.
   */
  private static Optional<String> jump(Share share, List<Share> earlier, String what) {
    double[] shares =
        earlier.subList(Math.max(0, earlier.size() - REFERENCE), earlier.size()).stream()
            .mapToDouble(each -> (double) each.faulty / Math.max(1, each.rows))
            .sorted()
            .toArray();
    double usual = shares.length == 0 ? 0 : shares[(shares.length - 1) / 2];
    double most = Math.max(LEAST_USUAL_SHARE, usual) * JUMP * share.rows;
    // Even a feed in which much is wrong should not pass with most of its rows at fault.
    return Chance.isFarAbove((double) share.faulty, Math.min(most, (usual + 1) / 2 * share.rows), 1)
        ? Optional.of(
            Chance.count(share.faulty)
                + " of "
                + Chance.count(share.rows)
                + " "
                + what
                + (shares.length == 0
                    ? "."
                    : String.format(Locale.ROOT, ", against a usual %.1f%%.", 100 * usual)))
        : Optional.empty();
  }
}
