package popreg.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.annual.ParquetYears;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.kafka.SmallSupplements;
import popreg.publish.Results;
import popreg.publish.table.AsylumSeekers;
import popreg.publish.table.CrossTable;
import popreg.publish.table.PlanningPopulations;
import popreg.publish.table.ProjectedCounts;
import popreg.publish.table.Query;
import popreg.publish.table.Table;
import popreg.publish.table.Tabulation;
import popreg.register.Control;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;

/** Finds the records behind a table, in the annual registers or in the topics. */
final class TableSources {
  private final Register register;
  private final Terminal terminal;
  private final Control control;

  /** First finishes any work that was cut off. */
  TableSources(Register register, Terminal terminal) throws IOException {
    this.register = register;
    this.terminal = terminal;
    control = register.settled();
  }

  /** The table of these years, or of the latest if none is given. */
  CrossTable tabulate(Query query, List<Integer> wanted, Disclosure disclosure) throws IOException {
    Table table = query.table();
    if (table.equals(Table.OVERCOVERAGE)) {
      return overcoverage(query, wanted, disclosure);
    }
    if (table.equals(Table.PROJECTION)) {
      return projection(query, wanted, disclosure);
    }
    AnnualRegister annual = table.register();
    if (annual != null) {
      try (ParquetYears registers = register.annualRegisters(control)) {
        NavigableMap<Integer, Counts> counts =
            choose(
                wanted,
                registers.years(),
                year -> registers.counts(annual, year),
                "final",
                () -> Standing.whenFinal(control));
        YearMonth start = control.settings().calendar().start();
        if (!annual.isStock() && counts.containsKey(start.getYear()) && start.getMonthValue() > 1) {
          terminal.note(
              "The register starts in "
                  + start
                  + ", so "
                  + start.getYear()
                  + " lacks the events of the months before.");
        }
        return Tabulation.of(query, counts, registers.regions(), disclosure);
      }
    }
    SmallSupplements supplements = new SmallSupplements(register.cluster(), control);
    return Tabulation.of(
        query,
        table.equals(Table.QUARTERLY) ? quarterly(wanted) : asylumSeekers(wanted, supplements),
        supplements.regions(),
        disclosure);
  }

  private CrossTable overcoverage(Query query, List<Integer> wanted, Disclosure disclosure)
      throws IOException {
    try (ParquetYears registers = register.annualRegisters(control)) {
      Study study = registers.study();
      NavigableMap<Integer, Counts> counts =
          choose(
              wanted,
              study.years().stream().map(StudyYear::year).toList(),
              registers::marked,
              "a study year",
              () ->
                  String.join(
                      " ",
                      Stream.concat(
                              study.missing().messages(registers.years()).stream(),
                              Stream.of(Standing.whenFinal(control)))
                          .toList()));
      return Tabulation.of(query, counts, registers.regions(), disclosure)
          .withNotes(
              study.years().stream()
                  .filter(year -> counts.containsKey(year.year()))
                  .map(StudyYear::caveat)
                  .filter(note -> !note.isEmpty())
                  .toList());
    }
  }

  /** Its input has been through disclosure control, and its cells are no persons. */
  private CrossTable projection(Query query, List<Integer> wanted, Disclosure disclosure)
      throws IOException {
    if (control.finalYears().isEmpty()) {
      throw new RefusedException(Standing.noBaseYear(control));
    }
    try (ParquetYears registers = register.annualRegisters(control)) {
      Projection projection = new RegisterHistory(registers, disclosure).project();
      ProjectedCounts counts = new ProjectedCounts(projection);
      return Tabulation.of(
              query,
              choose(
                  wanted,
                  counts.years(),
                  counts::of,
                  "projected",
                  () -> "'popreg project --until' goes further."),
              registers.regions(),
              disclosure)
          .withNotes(
              Stream.concat(
                      Stream.of(
                          "Projected from 31 December "
                              + projection.base().year()
                              + ", and rounded. Ages are at year-end, and 105 is 105 or more."),
                      projection.notes().stream())
                  .toList());
    }
  }

  private NavigableMap<Integer, Counts> quarterly(List<Integer> wanted) {
    ReleaseCalendar calendar = control.settings().calendar();
    List<Integer> issued =
        Stream.iterate(
                calendar.start(),
                month -> calendar.isDue(month, control.marker().closedThrough()),
                month -> month.plusMonths(1))
            .filter(month -> PlanningPopulations.day(month).isPresent())
            .map(YearMonth::getYear)
            .distinct()
            .toList();
    Results results = register.results(control);
    return choose(
        wanted,
        issued,
        year -> PlanningPopulations.of(results, year),
        "published",
        () -> "Each quarter comes with its last month's release.");
  }

  private NavigableMap<Integer, Counts> asylumSeekers(
      List<Integer> wanted, SmallSupplements supplements) {
    NavigableMap<Integer, Counts> delivered =
        AsylumSeekers.byYear(
            supplements.asylumCounts(), new RecordKeys(register.journal().secret()));
    return choose(
        wanted,
        List.copyOf(delivered.keySet()),
        year -> requireNonNull(delivered.get(year)),
        "delivered",
        () -> "Ingest a file with the columns month, citizenship, sex, age and asylum_seekers.");
  }

  private static NavigableMap<Integer, Counts> choose(
      List<Integer> wanted,
      List<Integer> available,
      IntFunction<Counts> ofYear,
      String state,
      Supplier<String> remedy) {
    if (available.isEmpty()) {
      throw new RefusedException("No year is " + state + " yet. " + remedy.get());
    }
    int latest = available.get(available.size() - 1);
    NavigableMap<Integer, Counts> counts = new TreeMap<>();
    for (int year : wanted.isEmpty() ? List.of(latest) : wanted) {
      if (!available.contains(year)) {
        throw new RefusedException(
            year
                + " is not "
                + state
                + ": the first year is "
                + available.get(0)
                + " and the latest "
                + latest
                + ". "
                + remedy.get());
      }
      counts.put(year, ofYear.apply(year));
    }
    return counts;
  }
}
