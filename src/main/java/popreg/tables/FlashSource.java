package popreg.tables;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import popreg.demography.counts.Column;
import popreg.demography.flash.FlashEstimate;
import popreg.demography.flash.FlashRow;
import popreg.demography.flash.FlashSpan;
import popreg.demography.region.Region;

/** The flash estimates, as known on the latest day that is possible. */
final class FlashSource extends Source {
  static final List<Variable> VARIABLES =
      List.of(
          Variables.OWN_REGION,
          Variable.oneOf(Column.TYPE, Flash.MEASURES.stream())
              .as("measure", Variable.Kind.TEXT)
              .required());
  static final Variable FIGURES =
      Variable.oneOf(Column.MEASURE, FlashEstimate.FIGURES.toArray(String[]::new));

  private final FlashSpan span;
  private final Flash flash;

  FlashSource(Tables tables, FlashSpan span) {
    super(tables);
    this.span = span;
    flash = new Flash(tables, null);
  }

  @Override
  public List<String> periods() {
    return flash.periods(span);
  }

  @Override
  void read(String period, Tabulation into) {
    List<Region> regions =
        flash.regions().stream()
            .filter(region -> into.keeps(Column.REGION, region.code()))
            .toList();
    for (FlashRow row : flash.rows(span, regions)) {
      for (int i = 0; row.period().equals(period) && i < FIGURES.codes().size(); i++) {
        into.add(
            Map.of(
                Column.REGION,
                row.region(),
                Column.TYPE,
                row.measure().code(),
                Column.MEASURE,
                FIGURES.codes().get(i)),
            row.figures().figures().get(i));
      }
    }
  }

  @Override
  List<String> published(Column column) {
    return column.equals(Column.REGION)
        ? flash.regions().stream().map(Region::code).toList()
        : List.of();
  }

  @Override
  public List<Region> regions() {
    return flash.regions();
  }

  @Override
  boolean isCount() {
    return false;
  }

  @Override
  String whyEmpty() {
    return flash.whyNone();
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(flash.notice(), tables.disclosure().notice());
  }

  @Override
  public Instant updated() {
    // The time of the latest notification would show when single events come.
    return flash
        .known()
        .map(day -> day.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC))
        .orElse(Instant.EPOCH);
  }
}
