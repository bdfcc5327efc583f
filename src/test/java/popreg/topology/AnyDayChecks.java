package popreg.topology;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.recount.PlainTimeline;
import popreg.register.recount.Recount;
import popreg.tables.Catalogue;
import popreg.tables.Days;
import popreg.tables.Precision;
import popreg.tables.Query;
import popreg.tables.Table;
import popreg.tables.Tables;
import popreg.tables.Variables;

/**
 * Holds the tables of any day against a plain recount, and against what the topology has summed.
 */
record AnyDayChecks(Tables tables, Collection<Recount.Person> persons) {
  private static final Table POPULATION = Catalogue.named("population");

  /** The notifications are dated at the turns of months, so half of the days are too. */
  private static LocalDate day(Random random) {
    YearMonth month = RandomDeliveries.START.plusMonths(random.nextInt(34) - 2);
    return month
        .atEndOfMonth()
        .plusDays(random.nextBoolean() ? random.nextInt(3) - 1 : random.nextInt(28));
  }

  private Map<List<String>, Long> counts(Tables from, Table table, String... by) {
    return from.counts(Query.of(table, from.periods(table, List.of())).by(by));
  }

  /**
   * For one random day and one random period, as known on a random day or with all that is known.
   */
  void assertRecount(Random random) {
    LocalDate day = day(random);
    LocalDate last = day.plusDays(random.nextInt(400));
    LocalDate known = random.nextInt(5) == 0 ? null : day(random);
    Map<List<String>, Long> residents = new HashMap<>();
    Map<List<String>, Long> events = new HashMap<>();
    for (Recount.Person person : persons) {
      PlainTimeline.Place place = null;
      for (PlainTimeline.Applied step :
          person.on(requireNonNullElse(known, LocalDate.MAX)).applied()) {
        place = step.day().isAfter(day) ? place : step.after();
        if (step.flow() && !step.day().isBefore(day) && !step.day().isAfter(last)) {
          List<String> cell =
              new ArrayList<>(cell(requireNonNullElse(step.after(), step.before()), step.day()));
          cell.addAll(
              List.of(
                  step.type().code(),
                  step.day().format(DateTimeFormatter.ISO_WEEK_DATE).substring(0, 8)));
          events.merge(cell, 1L, Long::sum);
        }
      }
      if (place != null) {
        residents.merge(cell(place, day), 1L, Long::sum);
      }
    }
    assertThat(
            counts(tables, POPULATION.on(new Days(day, day, known)), "municipality", "sex", "age"))
        .as("on %s as known on %s", day, known)
        .isEqualTo(residents);
    assertThat(
            counts(
                tables,
                Catalogue.FLOWS.on(new Days(day, last, known)),
                "municipality",
                "sex",
                "age",
                "type",
                "week"))
        .as("from %s to %s as known on %s", day, last, known)
        .isEqualTo(events);
  }

  private static List<String> cell(PlainTimeline.Place place, LocalDate day) {
    return List.of(
        place.municipality(), place.sex().code(), "" + place.born().until(day, ChronoUnit.YEARS));
  }

  /** The noise is the same only if the same people are counted. */
  void assertReleases(Random random) {
    for (YearMonth release : tables.generation().figures().releases()) {
      Tables either =
          random.nextBoolean() ? tables : new Tables(tables.generation(), Precision.PROTECTED);
      assertThat(
              counts(
                  either,
                  POPULATION.inRelease(release, tables.generation()),
                  "municipality",
                  "sex"))
          .as("release %s", release)
          .isEqualTo(
              either.counts(Query.ofRelease(Catalogue.COHORTS, release).by("municipality", "sex")));
    }
  }

  /** The topic's months are summed by the topology, and the table's from the journal. */
  void assertRunningMonths(List<RunningCounts> topic) {
    Table running = Catalogue.named("running_counts");
    Map<List<String>, Long> table =
        tables.counts(
            Query.of(running, tables.source(running).periods())
                .by("municipality", "month", "sex", Variables.CONTENTS));
    assertThat(topic).flatMap(RunningCounts::months).isNotEmpty();
    for (RunningCounts counts : topic) {
      for (MunicipalRelease.MonthRow row : counts.months()) {
        for (Measure measure : Measure.values()) {
          List<String> cell =
              List.of(
                  counts.municipality(), row.month().toString(), row.sex().code(), measure.code());
          assertThat(row.figures().count(measure))
              .as("%s", cell)
              .isEqualTo(table.getOrDefault(cell, 0L));
        }
      }
    }
  }
}
