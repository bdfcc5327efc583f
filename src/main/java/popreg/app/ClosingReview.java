package popreg.app;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import popreg.kafka.Transaction;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.review.Alarm;
import popreg.register.review.ClosingSpan;
import popreg.register.review.FlowReview;
import popreg.topology.ComingReleases;
import popreg.warehouse.Generation;
import popreg.warehouse.MacroChecks;

/**
 * What a closing would issue, and the alarms of its macro checks.
 *
 * @param control where the register stood when it was looked at
 * @param releases the country's population in each
 */
public record ClosingReview(
    Control control, ClosingSpan span, NavigableMap<YearMonth, Long> releases, List<Alarm> alarms) {

  /**
   * Looks at all that has been delivered and sent, and refuses what the closing would refuse. It
   * closes nothing and ends no delivery.
   */
  public static ClosingReview before(Register register, LocalDate day, boolean abandon)
      throws IOException {
    Control control = register.control();
    (abandon ? control.abandon() : control).checkClosing(day, register.environment().today());
    Close.drainDoor(register, control);
    new CatchUp(register).everythingStored();
    return asCounted(register, day).orElseThrow(() -> new Transaction.OvertakenException(null));
  }

  /** Looks at what the warehouse holds now. Empty while a closing is being counted. */
  public static Optional<ClosingReview> asCounted(Register register, LocalDate day)
      throws IOException {
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      Control control = generation.control();
      ReleaseCalendar calendar = control.settings().calendar();
      ClosingSpan span = new ClosingSpan(control.marker().closedThrough(), day);
      if (generation.manifest().status().releases().size()
          != calendar.start().until(calendar.nextRelease(span.closedBefore()), ChronoUnit.MONTHS)) {
        return Optional.empty();
      }
      MacroChecks checks = new MacroChecks(generation, span);
      FlowReview flows = checks.issuedFlows();
      ComingReleases coming =
          ComingReleases.read(register.cluster(), calendar, span.releases(calendar));
      if (!Objects.equals(register.control().marker().closedThrough(), span.closedBefore())) {
        return Optional.empty();
      }
      coming.issue(flows::add);
      NavigableMap<YearMonth, Long> releases = new TreeMap<>();
      span.releases(calendar).forEach(release -> releases.put(release, flows.population(release)));
      return Optional.of(new ClosingReview(control, span, releases, checks.alarms(flows)));
    }
  }

  /** The same alarms, once the closing has been made and the warehouse has its releases. */
  static List<Alarm> alarmsAfter(Register register, ClosingSpan span) throws IOException {
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      MacroChecks checks = new MacroChecks(generation, span);
      return checks.alarms(checks.issuedFlows());
    }
  }

  /** Whether no delivery has come or gone since. */
  public boolean holdsFor(Control now) {
    return now.deliveries() == control.deliveries()
        && now.withdrawals().equals(control.withdrawals());
  }
}
