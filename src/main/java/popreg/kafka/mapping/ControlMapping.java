package popreg.kafka.mapping;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import popreg.avro.ControlRecord;
import popreg.avro.JournalRecord;
import popreg.avro.MarkerRecord;
import popreg.avro.SettingsRecord;
import popreg.register.Area;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;

/** Settings, markers and the control record. */
public final class ControlMapping {
  /**
   * The version of the control record's meaning; a change needs a migration. Other Avro records are
   * versioned by their schemas, and the topology's bytes and Navet records carry their own.
   */
  private static final int FORMAT = 1;

  private ControlMapping() {}

  public static JournalRecord entry(Settings settings) {
    return new JournalRecord(null, null, toAvro(settings), null);
  }

  public static JournalRecord entry(Marker marker) {
    return new JournalRecord(null, null, null, toAvro(marker));
  }

  public static ControlRecord toAvro(Control control) {
    Control.Inherited inherited = control.intake().inherited();
    return new ControlRecord(
        FORMAT,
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
        inherited == null ? List.of() : inherited.spellings().stream().sorted().toList());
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
    if (record.getFormat() != FORMAT) {
      throw new RefusedException(
          "The register has format "
              + record.getFormat()
              + ", and this popreg reads format "
              + FORMAT
              + ". Use a newer popreg.");
    }
    return new Control(
        fromAvro(record.getSettings()).within(new Area(List.copyOf(record.getArea()))),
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
                    Set.copyOf(record.getInheritedSpellings()))));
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
