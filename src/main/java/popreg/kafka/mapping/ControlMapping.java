package popreg.kafka.mapping;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import popreg.avro.ControlRecord;
import popreg.avro.JournalRecord;
import popreg.avro.MarkerRecord;
import popreg.avro.NoiseIntervalRecord;
import popreg.avro.OriginRecord;
import popreg.avro.SettingsRecord;
import popreg.avro.TokenRecord;
import popreg.avro.WithdrawalRecord;
import popreg.register.Area;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.PerturbationTable;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Role;
import popreg.register.Settings;
import popreg.register.Token;
import popreg.register.Withdrawal;

/** Settings, markers and the control record. */
public final class ControlMapping {
  /**
   * The version of the control record's meaning; a change needs a migration. Other Avro records are
   * versioned by their schemas, and the topology's bytes and Navet records carry their own.
   */
  private static final int FORMAT = 1;

  /**
   * The format of a register with its own perturbation table. A release that reads only format 1
   * would publish it with a second noise, and so must refuse it.
   */
  private static final int FORMAT_WITH_OWN_NOISE = 2;

  /** That of one with a withdrawal, which an earlier release would count as if it had none. */
  private static final int FORMAT_WITH_WITHDRAWALS = 3;

  private ControlMapping() {}

  public static JournalRecord entry(Settings settings) {
    return new JournalRecord(null, null, toAvro(settings), null);
  }

  public static JournalRecord entry(Marker marker) {
    return new JournalRecord(null, null, null, toAvro(marker));
  }

  /**
   * To a reader who knows of no withdrawals it is an ordinary marker, which closes no more days.
   */
  public static JournalRecord entry(Withdrawal withdrawal) {
    return new JournalRecord(
        null, new OriginRecord(withdrawal.delivery(), "", 0L), null, toAvro(withdrawal.marker()));
  }

  /** The entry for the control's latest marker. */
  public static JournalRecord latestEntry(Control control) {
    return control.withdrawals().stream()
        .filter(withdrawal -> withdrawal.marker().equals(control.marker()))
        .findAny()
        .map(ControlMapping::entry)
        .orElseGet(() -> entry(control.marker()));
  }

  public static Optional<Withdrawal> withdrawal(JournalRecord entry) {
    return entry.getMarker() == null || entry.getOrigin() == null
        ? Optional.empty()
        : Optional.of(new Withdrawal(entry.getOrigin().getDelivery(), fromAvro(entry.getMarker())));
  }

  /** The entry as it would have been if no closing had gone past the day. */
  public static JournalRecord closedAtMostThrough(JournalRecord entry, LocalDate day) {
    return entry.getMarker() == null
        ? entry
        : new JournalRecord(
            null,
            entry.getOrigin(),
            null,
            toAvro(fromAvro(entry.getMarker()).closedAtMostThrough(day)));
  }

  public static ControlRecord toAvro(Control control) {
    Control.Inherited inherited = control.intake().inherited();
    PerturbationTable perturbation = control.settings().perturbation();
    boolean usual = perturbation.equals(PerturbationTable.USUAL);
    return new ControlRecord(
        control.withdrawals().isEmpty()
            ? (usual ? FORMAT : FORMAT_WITH_OWN_NOISE)
            : FORMAT_WITH_WITHDRAWALS,
        toAvro(control.settings()),
        toAvro(control.marker()),
        control.deliveries(),
        control.unfinished(),
        control.supplements().begun(),
        control.supplements().inEffect(),
        control.supplements().topicSetVersion(),
        control.intake().ids().code(),
        control.intake().navetSerials(),
        control.settings().area().codes(),
        inherited == null ? null : inherited.deliveries(),
        inherited == null ? null : inherited.lastNotified(),
        inherited == null ? List.of() : inherited.spellings().stream().sorted().toList(),
        usual ? List.of() : toAvro(perturbation),
        control.tokens().stream()
            .map(
                token ->
                    new TokenRecord(token.name(), token.hash(), token.roleCodes(), token.added()))
            .toList(),
        control.intake().untracked(),
        control.withdrawals().stream()
            .map(each -> new WithdrawalRecord(each.delivery(), toAvro(each.marker())))
            .toList());
  }

  private static List<List<NoiseIntervalRecord>> toAvro(PerturbationTable table) {
    return table.byCount().stream()
        .map(
            intervals ->
                intervals.stream()
                    .map(each -> new NoiseIntervalRecord(each.noise(), each.end()))
                    .toList())
        .toList();
  }

  private static SettingsRecord toAvro(Settings settings) {
    ReleaseCalendar calendar = settings.calendar();
    return new SettingsRecord(
        settings.id(),
        calendar.start().toString(),
        calendar.waitMonths(),
        settings.country(),
        settings.partitions());
  }

  private static MarkerRecord toAvro(Marker marker) {
    return new MarkerRecord(marker.sequence(), marker.closedThrough());
  }

  public static Control fromAvro(ControlRecord record) {
    if (record.getFormat() < FORMAT || record.getFormat() > FORMAT_WITH_WITHDRAWALS) {
      throw new RefusedException(
          "The register has format "
              + record.getFormat()
              + ", and this popreg reads formats up to "
              + FORMAT_WITH_WITHDRAWALS
              + ". Use a newer popreg.");
    }
    return new Control(
        fromAvro(record.getSettings())
            .within(new Area(List.copyOf(record.getArea())))
            .with(perturbation(record.getPerturbation())),
        fromAvro(record.getMarker()),
        record.getDeliveries(),
        record.getUnfinished(),
        new Control.Supplements(
            record.getSupplementsBegun(),
            record.getSupplementsInEffect(),
            record.getSupplementsBegun() == 0 ? 0 : record.getSupplementsEdition()),
        new Control.Intake(
            Control.Ids.valueOf(record.getIds().toUpperCase(Locale.ROOT)),
            record.getNavetSerials(),
            record.getInheritedDeliveries() == null
                ? null
                : new Control.Inherited(
                    record.getInheritedDeliveries(),
                    record.getInheritedLastNotified(),
                    Set.copyOf(record.getInheritedSpellings())),
            record.getUntrackedDeliveries()),
        record.getTokens().stream().map(ControlMapping::fromAvro).toList(),
        record.getWithdrawals().stream()
            .map(each -> new Withdrawal(each.getDelivery(), fromAvro(each.getMarker())))
            .toList());
  }

  private static PerturbationTable perturbation(List<List<NoiseIntervalRecord>> byCount) {
    return byCount.isEmpty()
        ? PerturbationTable.USUAL
        : new PerturbationTable(
            byCount.stream()
                .map(
                    intervals ->
                        intervals.stream()
                            .map(
                                each ->
                                    new PerturbationTable.Interval(each.getNoise(), each.getEnd()))
                            .toList())
                .toList());
  }

  private static Token fromAvro(TokenRecord record) {
    return new Token(
        record.getName(),
        record.getHash(),
        Stream.of(Role.values()).filter(role -> record.getRoles().contains(role.code())).toList(),
        record.getAdded());
  }

  public static Settings fromAvro(SettingsRecord record) {
    ReleaseCalendar calendar =
        new ReleaseCalendar(YearMonth.parse(record.getStart()), record.getWaitMonths());
    return new Settings(record.getId(), calendar, record.getCountry(), record.getPartitions());
  }

  public static Marker fromAvro(MarkerRecord record) {
    return new Marker(record.getSequence(), record.getClosedThrough());
  }
}
