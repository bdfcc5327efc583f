package popreg.register.review;

import static java.util.Objects.requireNonNull;

import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;

/**
 * Finds flows and adjustments that are far from what their region and season lead one to expect. It
 * looks at what a release adds: its own month, and what it raises the earlier months by.
 */
public final class FlowReview {
  /** How many years of earlier releases it can use. */
  public static final int YEARS = 3;

  private static final int FEWEST_EARLIER_MONTHS = 3;

  /** Until there are earlier months, no flow is expected to take more of the population. */
  private static final double LARGEST_SHARE = 0.1;

  /** The adjustment that is always expected, as a share of the population. */
  private static final double USUAL_ADJUSTMENT = 0.001;

  /** January's also holds what was notified too late for the year before. */
  private static final double JANUARY_ADJUSTMENT = 0.003;

  /**
   * How much a measure may differ from its expectation, beyond chance.
   *
   * @param factor once the same month of an earlier year is known
   * @param firstYearFactor until then
   * @param dispersion the variance over the mean
   */
  private record Tolerance(double factor, double firstYearFactor, double dispersion) {}

  private static final Tolerance VITAL = new Tolerance(1.25, 1.5, 1);
  private static final Tolerance MOVES = new Tolerance(1.5, 6, 2.5);
  private static final Tolerance IRREGULAR = new Tolerance(2, 6, 2.5);

  private static final Map<Measure, Tolerance> TOLERANCES =
      new EnumMap<>(
          Map.of(
              Measure.BIRTHS, VITAL,
              Measure.DEATHS, VITAL,
              Measure.IMMIGRATIONS, IRREGULAR,
              Measure.EMIGRATIONS, IRREGULAR,
              Measure.MOVES_IN, MOVES,
              Measure.MOVES_OUT, MOVES,
              Measure.MOVES_WITHIN, MOVES,
              Measure.MARRIAGES, IRREGULAR,
              Measure.DIVORCES, IRREGULAR,
              Measure.ADJUSTMENT, IRREGULAR));

  /** What one release adds to one measure of one region. */
  private static final class Addition {
    private long own;
    private Map<YearMonth, Long> revised = Map.of();

    /** A release that takes back a mistake is not a mistake itself. */
    long size(Measure measure) {
      long revisions = revised.values().stream().mapToLong(Long::longValue).sum();
      return measure == Measure.ADJUSTMENT
          ? Math.abs(own + revisions)
          : own + Math.max(0, revisions);
    }

    /** The month that has most of it. */
    YearMonth month(Measure measure, YearMonth release) {
      return size(measure) == own
          ? release
          : revised.entrySet().stream()
              .filter(month -> Math.abs(month.getValue()) > Math.abs(own))
              .max(Comparator.comparingLong(month -> Math.abs(month.getValue())))
              .map(Map.Entry::getKey)
              .orElse(release);
    }
  }

  /** The least and the most that a release is expected to add, before the tolerance. */
  private record Expectation(double low, double usual, double high) {}

  private record Figure(String region, Measure measure, YearMonth release) {}

  private final ReleaseCalendar calendar;
  private final Map<Figure, Addition> added = new HashMap<>();
  private final Set<String> municipalities = new TreeSet<>();

  public FlowReview(ReleaseCalendar calendar) {
    this.calendar = calendar;
  }

  /** Takes a figure of the release's own month, or a revision of an earlier month. */
  public void add(
      YearMonth release, YearMonth month, String municipality, Measure measure, long count) {
    if (count == 0
        || !(TOLERANCES.containsKey(measure)
            || (measure == Measure.POPULATION && month.equals(release)))) {
      return;
    }
    municipalities.add(municipality);
    // The empty code cannot be a municipality's.
    for (String region : List.of(municipality, "")) {
      Addition addition =
          added.computeIfAbsent(new Figure(region, measure, release), unused -> new Addition());
      if (month.equals(release)) {
        addition.own += count;
      } else {
        addition.revised = addition.revised.isEmpty() ? new TreeMap<>() : addition.revised;
        addition.revised.merge(month, count, Long::sum);
      }
    }
  }

  public void add(MunicipalRelease part) {
    Stream.concat(
            part.months().stream().filter(row -> row.month().equals(part.release())),
            part.revisions().stream().map(MunicipalRelease.Revision::change))
        .forEach(
            row ->
                row.figures()
                    .tallies()
                    .forEach(
                        (measure, tally) ->
                            add(
                                part.release(),
                                row.month(),
                                part.municipality(),
                                measure,
                                tally.count())));
  }

  /** The country's population at the end of the release's own month. */
  public long population(YearMonth release) {
    return size("", Measure.POPULATION, release);
  }

  private long size(String region, Measure measure, YearMonth release) {
    Addition addition = added.get(new Figure(region, measure, release));
    return addition == null ? 0 : addition.size(measure);
  }

  /** For the releases that the closing issues. The first has the base file, and is not judged. */
  public List<Alarm> alarms(ClosingSpan span) {
    List<String> regions = new ArrayList<>(municipalities);
    if (regions.size() > 1) {
      regions.add("");
    }
    List<Alarm> alarms = new ArrayList<>();
    for (YearMonth release : span.releases(calendar)) {
      if (release.isAfter(calendar.start())) {
        regions.forEach(region -> alarms.addAll(alarms(region, release)));
      }
    }
    return alarms;
  }

  /** A region's odd flows of one month make one alarm. */
  private List<Alarm> alarms(String region, YearMonth release) {
    Map<YearMonth, List<String>> flows = new TreeMap<>();
    List<Alarm> alarms = new ArrayList<>();
    String code = region.isEmpty() ? Alarm.COUNTRY : region;
    String lead = "The release " + release + " adds ";
    for (Measure measure : TOLERANCES.keySet()) {
      Figure figure = new Figure(region, measure, release);
      oddity(figure)
          .ifPresent(
              seen -> {
                YearMonth month =
                    added.getOrDefault(figure, new Addition()).month(measure, release);
                if (measure == Measure.ADJUSTMENT) {
                  alarms.add(
                      new Alarm(
                          Alarm.Check.ADJUSTMENT,
                          month,
                          code,
                          lead
                              + seen
                              + ". Check for a base file, deregistrations or a recoding, and for late events of a final year."));
                } else {
                  flows.computeIfAbsent(month, unused -> new ArrayList<>()).add(seen);
                }
              });
    }
    flows.forEach(
        (month, seen) ->
            alarms.add(
                new Alarm(
                    Alarm.Check.FLOWS,
                    month,
                    code,
                    lead
                        + String.join(", ", seen)
                        + ". Check for a missing or doubled file, and for a recoding sent as moves.")));
    return alarms;
  }

  /** Says what is odd about the figure, if anything is. */
  private Optional<String> oddity(Figure figure) {
    Tolerance tolerance = requireNonNull(TOLERANCES.get(figure.measure));
    long size = size(figure.region, figure.measure, figure.release);
    long population =
        Math.max(
            size(figure.region, Measure.POPULATION, figure.release),
            size(figure.region, Measure.POPULATION, figure.release.minusMonths(1)));
    long earlier = calendar.start().until(figure.release, ChronoUnit.MONTHS) - 1;
    Expectation expected = expectation(figure, earlier);
    double factor = earlier < 12 ? tolerance.firstYearFactor : tolerance.factor;
    double most = expected.high * factor;
    double least = expected.low / factor;
    if (figure.measure == Measure.ADJUSTMENT) {
      most =
          Math.max(
              most,
              population
                  * (figure.release.getMonth() == Month.JANUARY
                      ? JANUARY_ADJUSTMENT
                      : USUAL_ADJUSTMENT));
      least = 0;
    } else if (earlier < FEWEST_EARLIER_MONTHS) {
      most = population * LARGEST_SHARE;
      least = 0;
    }
    if (!Chance.isFarAbove((double) size, most, tolerance.dispersion)
        && !Chance.isFarAbove(least, (double) size, tolerance.dispersion)) {
      return Optional.empty();
    }
    String what =
        figure.measure == Measure.ADJUSTMENT
            ? "an adjustment of " + Chance.count(size)
            : Chance.count(size) + " " + figure.measure.code().replace('_', ' ');
    return Optional.of(
        what
            + (earlier < FEWEST_EARLIER_MONTHS
                ? " (of " + Chance.count(population) + " residents)"
                : " (about " + Chance.count(Math.round(expected.usual)) + " expected)"));
  }

  /**
   * The season is that of the same month in earlier years. The month before counts too, so that a
   * lasting change raises one alarm and not twelve.
   */
  private Expectation expectation(Figure figure, long earlier) {
    LongToDoubleFunction monthsAgo =
        months -> size(figure.region, figure.measure, figure.release.minusMonths(months));
    double level =
        Chance.median(LongStream.rangeClosed(1, Math.min(12, earlier)).mapToDouble(monthsAgo));
    double last = earlier < 1 ? 0 : monthsAgo.applyAsDouble(1);
    if (earlier < 12) {
      return new Expectation(Math.min(level, last), level, Math.max(level, last));
    }
    double season =
        Chance.median(
            LongStream.rangeClosed(1, Math.min(YEARS, earlier / 12))
                .mapToDouble(years -> monthsAgo.applyAsDouble(12 * years)));
    double yearAgo = monthsAgo.applyAsDouble(12);
    return new Expectation(
        DoubleStream.of(season, yearAgo, last).min().orElseThrow(),
        season,
        DoubleStream.of(season, yearAgo, last, level).max().orElseThrow());
  }
}
