package popreg.cli;

import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.demography.counts.Counts;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.kafka.Delays;
import popreg.kafka.SmallSupplements;
import popreg.publish.Revisions;
import popreg.publish.table.CrossTable;
import popreg.publish.table.Query;
import popreg.publish.table.Table;
import popreg.publish.table.Tabulation;
import popreg.register.Control;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;

/** How a month's figures moved from release to release. */
@Command(
    name = "revisions",
    description =
        "Show a month's figures release by release and why they changed, its notification delays, and the year's planning populations.")
final class RevisionsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MONTH", description = "The month, as YYYY-MM.")
  private YearMonth month;

  @Option(
      names = "--region",
      paramLabel = "CODE",
      description = "A county or a municipality (default: the country).")
  private String code = Region.COUNTRY.code();

  @Mixin private ProtectOption protect;
  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    return place.existingSite(terminal).use(this::show);
  }

  private int show(Register register) throws IOException {
    Control control = register.settled();
    ReleaseCalendar calendar = control.settings().calendar();
    if (month.isBefore(calendar.start())) {
      throw new RefusedException(
          "The register starts in " + calendar.start() + ". Give that month or a later one.");
    }
    if (!calendar.isDue(month, control.marker().closedThrough())) {
      throw new RefusedException(
          month
              + " has no release yet. It gets one once the register is closed through "
              + calendar.cutOff(month)
              + ".");
    }
    Regions regions = new SmallSupplements(register.cluster(), control).regions();
    Predicate<String> within =
        municipality ->
            regions.containing(municipality).stream()
                .anyMatch(region -> region.code().equals(code));
    Revisions revisions =
        new Revisions(register.results(control), month, within, protect.disclosure());
    if (!code.equals(Region.COUNTRY.code())
        && !revisions.hasAnyPart()
        && regions.listed().stream().noneMatch(within)) {
      throw new RefusedException(
          "No county or municipality has the code '"
              + code
              + "'. 'popreg table population --by region' lists them.");
    }
    Counts delays =
        Delays.of(register.cluster(), month, new RecordKeys(register.journal().secret()));
    Query query =
        Query.parse(Table.FLOWS, List.of("type", "delay_group"), List.of(), List.of(), true);
    CrossTable delayTable =
        Tabulation.of(
            query, new TreeMap<>(Map.of(month.getYear(), delays)), regions, protect.disclosure());
    terminal.print(new RevisionsAnswer(month, code, calendar).of(revisions, delayTable));
    return Main.DONE;
  }
}
