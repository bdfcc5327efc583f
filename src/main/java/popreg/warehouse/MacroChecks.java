package popreg.warehouse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.Origin;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.figures.Measure;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.register.review.ErrorRates;
import popreg.register.review.FlowReview;
import popreg.register.review.SerialGaps;
import popreg.register.review.SilentDays;

/** Gives the macro checks of one closing what they need from a generation. */
public final class MacroChecks {
  /** How far back from the first open day the notifications are looked at. */
  private static final int MONTHS_BACK = 13;

  private static final Set<Rule> REPEATS = Set.of(Rule.REPEATED_EVENT, Rule.RESTATED_IMMIGRATION);

  private final Generation generation;
  private final ClosingSpan span;
  private final Control control;

  /** The rows that count, as a table. */
  private final String rows;

  /** The generation may be from before the closing or from after it. */
  public MacroChecks(Generation generation, ClosingSpan span) {
    this.generation = generation;
    this.span = span;
    control = generation.control();
    LocalDate closed = span.closedBefore();
    rows =
        "(SELECT *, "
            + Histories.KNOWN
            + " AS known FROM ("
            + generation.rows(Part.HISTORIES)
            + ") WHERE line > 0 AND NOT "
            + JournalRows.isOf(control.withdrawals())
            + (closed == null
                ? ""
                : " AND " + Histories.KNOWN + " > '" + closed.minusMonths(MONTHS_BACK) + "'")
            + ")";
  }

  /** A review that has the issued releases. Add those that the closing has yet to issue. */
  public FlowReview issuedFlows() {
    ReleaseCalendar calendar = control.settings().calendar();
    FlowReview review = new FlowReview(calendar);
    if (span.releases(calendar).isEmpty()) {
      return review;
    }
    generation
        .database()
        .query(
            "SELECT release, month, municipality, measure, sum(weight)::BIGINT FROM ("
                + generation.rows(Part.RELEASES)
                + ") WHERE year >= "
                + (calendar.nextRelease(span.closedBefore()).getYear() - FlowReview.YEARS)
                + " AND ("
                + FigureRows.Kind.REVISION.condition()
                + " OR ("
                + FigureRows.Kind.MONTH.condition()
                + " AND month = release)) GROUP BY ALL",
            row ->
                review.add(
                    YearMonth.parse(row.getString(1)),
                    YearMonth.parse(row.getString(2)),
                    row.getString(3),
                    DuckDb.constant(Measure.class, row.getString(4)),
                    row.getLong(5)));
    return review;
  }

  /** By month, check and region. */
  public List<Alarm> alarms(FlowReview flows) {
    if (span.isEmpty()) {
      return List.of();
    }
    List<DeliverySummary> deliveries =
        generation.deliveries().stream()
            .filter(each -> !control.isWithdrawn(each.number()))
            .toList();
    NavigableMap<LocalDate, Long> known =
        byDay(
            "SELECT min(known) AS day FROM " + rows + " WHERE type <> 'resident' GROUP BY key, id");
    return Stream.of(
            SilentDays.of(
                byDay(
                    "SELECT notified AS day FROM "
                        + rows
                        + " WHERE type <> 'resident'"
                        + sinceTheStart()),
                span,
                control.settings().country()),
            SerialGaps.of(deliveries, span),
            ErrorRates.ofRejections(deliveries, span),
            producersRejections().stream().toList(),
            ErrorRates.ofHeld(shares(known, Rule::holds), span),
            ErrorRates.ofRepeats(shares(known, REPEATS::contains), span),
            flows.alarms(span))
        .flatMap(List::stream)
        .sorted(Alarm.ORDER)
        .toList();
  }

  /** A late row that was notified long ago must not make the days between look silent. */
  private String sinceTheStart() {
    LocalDate first = control.settings().calendar().start().atDay(1);
    LocalDate closed = span.closedBefore();
    return " AND notified >= '"
        + (closed == null
            ? first
            : Collections.max(List.of(first, closed.minusMonths(MONTHS_BACK).plusDays(1))))
        + "'";
  }

  private NavigableMap<LocalDate, Long> byDay(String days) {
    NavigableMap<LocalDate, Long> counts = new TreeMap<>();
    generation
        .database()
        .query(
            "SELECT day, count(*) FROM (" + days + ") GROUP BY day",
            row -> counts.put(row.getObject(1, LocalDate.class), row.getLong(2)));
    return counts;
  }

  /**
   * Of two notifications of one event, either may get the finding. It counts on the day on which
   * the later became known.
   */
  private NavigableMap<LocalDate, ErrorRates.Share> shares(
      NavigableMap<LocalDate, Long> known, Predicate<Rule> wanted) {
    NavigableMap<LocalDate, ErrorRates.Share> shares = new TreeMap<>();
    known.forEach((day, count) -> shares.put(day, new ErrorRates.Share(count, 0)));
    String tags =
        generation.manifest().status().findings().keySet().stream()
            .filter(wanted)
            .map(rule -> DuckDb.literal(rule.name()))
            .collect(Collectors.joining(", "));
    if (!tags.isEmpty()) {
      byDay(
              """
              WITH found AS (SELECT split_part(key, chr(9), 1) AS key, split_part(key, chr(9), 2) AS id FROM (%s) WHERE tag IN (%s)),
                theirs AS (SELECT key, id, type, date, min(known) AS known FROM %s SEMI JOIN found USING (key) GROUP BY ALL),
                events AS (SELECT key, id, max(known) OVER (PARTITION BY key, type, date) AS day FROM theirs WHERE type <> 'resident')
              SELECT day FROM events SEMI JOIN found USING (key, id)
              """
                  .formatted(generation.rows(Part.FINDINGS), tags, rows))
          .forEach(
              (day, count) ->
                  shares.merge(day, new ErrorRates.Share(0, count), ErrorRates.Share::plus));
    }
    return shares;
  }

  /**
   * A rejection has no day. It came since the last closing if its offset is past that of every
   * record that came before that closing.
   */
  private Optional<Alarm> producersRejections() {
    if (generation.manifest().status().rejected() == 0) {
      return Optional.empty();
    }
    LocalDate closed = span.closedBefore();
    String earlier =
        closed == null ? "false" : "(closed_through IS NULL OR closed_through < '" + closed + "')";
    Map<String, Long> lastEarlier = new HashMap<>();
    Map<Boolean, ErrorRates.Share> byEarlier = new HashMap<>();
    generation
        .database()
        .query(
            "SELECT "
                + earlier
                + ", file, count(*), max(line) FROM ("
                + generation.rows(Part.HISTORIES)
                + ") WHERE line > 0 AND delivery = "
                + Origin.PRODUCER
                + " GROUP BY ALL",
            row -> {
              byEarlier.merge(
                  row.getBoolean(1),
                  new ErrorRates.Share(row.getLong(3), 0),
                  ErrorRates.Share::plus);
              if (row.getBoolean(1)) {
                lastEarlier.put(row.getString(2), row.getLong(4));
              }
            });
    generation.forEachRejection(
        Origin.PRODUCER,
        rejection ->
            byEarlier.merge(
                rejection.origin().line()
                    <= lastEarlier.getOrDefault(rejection.origin().file(), 0L),
                new ErrorRates.Share(rejection.code().isInJournal() ? 0 : 1, 1),
                ErrorRates.Share::plus));
    return ErrorRates.ofProducers(
        byEarlier.getOrDefault(false, ErrorRates.Share.NONE),
        byEarlier.getOrDefault(true, ErrorRates.Share.NONE),
        span);
  }
}
