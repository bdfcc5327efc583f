package popreg.app;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import popreg.kafka.TopicCheck.Need;
import popreg.kafka.TopicReader;
import popreg.register.Arrival;
import popreg.register.Control;
import popreg.register.PersonJournal;
import popreg.register.RejectionReason;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.register.Sex;
import popreg.register.Withdrawal;
import popreg.register.figures.Measure;
import popreg.register.recount.Recount;
import popreg.tables.Catalogue;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Tables;
import popreg.tables.Variables;
import popreg.warehouse.Generation;
import popreg.warehouse.Warehouse;
import popreg.warehouse.build.WarehouseBuilder;

/**
 * The issued releases, held against a second count of the journal.
 *
 * @param missing the releases that are due and are not in their topic
 * @param differences how many figures differ, and how many releases are missing
 */
public record Verification(
    int releases,
    long figures,
    List<YearMonth> missing,
    long differences,
    List<Difference> firstDifferences) {
  private static final int DIFFERENCES_KEPT = 20;
  private static final Comparator<Recount.Figure> ORDER =
      Comparator.comparing(Recount.Figure::month)
          .thenComparing(Recount.Figure::municipality)
          .thenComparing(Recount.Figure::toString);

  /** A figure that the two counts disagree on. */
  public record Difference(YearMonth release, Recount.Figure figure, long issued, long recounted) {}

  /**
   * It reads the topics into a warehouse of its own, so that it trusts nothing in {@code local/}.
   */
  public static Verification of(RegisterLocation location, Environment environment)
      throws IOException {
    return new RegisterConnector(location.existing(), environment)
        .use(
            register -> {
              Control control = register.control();
              CatchUp catchUp = new CatchUp(register);
              if (catchUp.isBehind(control)) {
                catchUp.all(control);
              }
              register.completeTopics(control);
              Path scratch = register.data().scratch();
              try (Warehouse copy = new Warehouse(scratch.resolve("verified"), Duration.ZERO);
                  WarehouseBuilder builder =
                      new WarehouseBuilder(register.cluster(), copy, "", scratch, true)) {
                builder.update(control.settings(), TopicReader.End.WRITTEN);
                try (Generation generation = copy.open().orElseThrow()) {
                  return compare(generation, control, recount(generation, environment));
                }
              }
            },
            Need.RESULTS,
            Need.INPUTS);
  }

  private static Recount recount(Generation generation, Environment environment) {
    Settings settings = generation.control().settings();
    YearMonth start = settings.calendar().start();
    Recount recount = new Recount(start, settings.calendar().waitMonths(), settings.area());
    try (Progress progress = environment.progress("Recounting", Progress.UNKNOWN)) {
      generation
          .histories()
          .forEachPerson(
              journal -> {
                recount.add(recounted(journal, start));
                progress.advance(1);
              });
    }
    return recount;
  }

  /** The recount has its own rules for ids and withdrawals, but none for a history that is full. */
  private static Recount.Person recounted(PersonJournal journal, YearMonth start) {
    Recount.Person person = new Recount.Person(start);
    journal.replay(
        new PersonJournal.Visitor() {
          @Override
          public void arrive(Arrival arrival, Optional<RejectionReason> rejected) {
            if (rejected.filter(RejectionReason.HISTORY_FULL::equals).isEmpty()) {
              person.receive(
                  arrival.notification(),
                  arrival.origin().delivery(),
                  arrival.after().closedThrough());
            }
          }

          @Override
          public void withdraw(Withdrawal withdrawal) {
            person.withdraw(withdrawal.delivery(), withdrawal.marker().closedThrough());
          }
        });
    return person;
  }

  private static Verification compare(Generation generation, Control control, Recount recount) {
    ReleaseCalendar calendar = control.settings().calendar();
    List<YearMonth> due =
        Stream.iterate(
                calendar.start(),
                month -> calendar.isDue(month, control.marker().closedThrough()),
                month -> month.plusMonths(1))
            .toList();
    List<YearMonth> missing =
        due.stream().filter(release -> !generation.figures().releases().contains(release)).toList();
    List<Difference> first = new ArrayList<>();
    long figures = 0;
    long differences = missing.size();
    for (YearMonth release : due) {
      Map<Recount.Figure, Long> recounted = recount.release(release);
      if (missing.contains(release)) {
        continue;
      }
      Map<Recount.Figure, Long> issued = issued(new Tables(generation, Precision.EXACT), release);
      Set<Recount.Figure> all = new HashSet<>(issued.keySet());
      all.addAll(recounted.keySet());
      figures += all.size();
      all.removeIf(figure -> Objects.equals(issued.get(figure), recounted.get(figure)));
      differences += all.size();
      all.stream()
          .sorted(ORDER)
          .limit(DIFFERENCES_KEPT - first.size())
          .forEach(
              figure ->
                  first.add(
                      new Difference(
                          release,
                          figure,
                          issued.getOrDefault(figure, 0L),
                          recounted.getOrDefault(figure, 0L))));
    }
    return new Verification(due.size(), figures, missing, differences, first);
  }

  /** The release's figures that are not zero, as every table and export gets them. */
  private static Map<Recount.Figure, Long> issued(Tables tables, YearMonth release) {
    Map<Recount.Figure, Long> figures = new HashMap<>();
    tables
        .counts(
            Query.ofRelease(Catalogue.MONTHLY, release)
                .by("municipality", "sex", "month", Variables.CONTENTS))
        .forEach(
            (codes, count) ->
                figures.put(
                    new Recount.Figure(
                        YearMonth.parse(codes.get(2)),
                        codes.get(0),
                        Sex.valueOf(codes.get(1)),
                        codes.get(3),
                        null),
                    count));
    tables
        .counts(Query.ofRelease(Catalogue.COHORTS, release).by("municipality", "sex", "age"))
        .forEach(
            (codes, count) ->
                figures.put(
                    new Recount.Figure(
                        release,
                        codes.get(0),
                        Sex.valueOf(codes.get(1)),
                        Measure.POPULATION.code(),
                        release.getYear() - Integer.parseInt(codes.get(2))),
                    count));
    return figures;
  }
}
