package popreg.register.recount;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Area;
import popreg.register.Notification;
import popreg.register.NotificationType;
import popreg.register.Sex;
import popreg.register.figures.MunicipalRelease;

/** Counts releases from whole histories. It keeps what each release learns, and adds that up. */
public final class Recount {
  private static final String POPULATION = "population";
  private static final String ADJUSTMENT = "adjustment";
  private static final Map<NotificationType, String> FLOWS =
      Map.of(
          NotificationType.BIRTH,
          "births",
          NotificationType.IMMIGRATION,
          "immigrations",
          NotificationType.MARRIAGE,
          "marriages",
          NotificationType.DIVORCE,
          "divorces",
          NotificationType.WIDOWHOOD,
          "widowhoods",
          NotificationType.CITIZENSHIP,
          "citizenship_changes",
          NotificationType.STILLBIRTH,
          "stillbirths",
          NotificationType.EMIGRATION,
          "emigrations",
          NotificationType.DEATH,
          "deaths");

  /**
   * One figure of a release.
   *
   * @param birthYear null unless it is the population of one year of birth
   */
  public record Figure(
      YearMonth month, String municipality, Sex sex, String measure, @Nullable Integer birthYear) {}

  /** One person's notifications, each with the days on which it counts. */
  public static final class Person {
    /** A notification, with the deliveries that still hold it. */
    private static final class Accepted {
      private final Notification notification;
      private final LocalDate known;
      private final Set<Long> deliveries = new HashSet<>();
      private @Nullable LocalDate withdrawn;

      Accepted(Notification notification, LocalDate known) {
        this.notification = notification;
        this.known = known;
      }
    }

    private final YearMonth start;
    private final List<Accepted> accepted = new ArrayList<>();
    private final Map<String, Accepted> byId = new HashMap<>();

    public Person(YearMonth start) {
      this.start = start;
    }

    /** Takes a notification. If several have the same id, the first one stays. */
    public void receive(Notification n, long delivery, @Nullable LocalDate closed) {
      boolean baseFile =
          n.type() == NotificationType.RESIDENT && !YearMonth.from(n.date()).isAfter(start);
      LocalDate known =
          closed == null
              ? (baseFile ? n.date() : n.notified())
              : n.notified().isAfter(closed) ? n.notified() : closed.plusDays(1);
      Accepted first = byId.get(n.id());
      if (first == null) {
        first = new Accepted(n, known);
        byId.put(n.id(), first);
        accepted.add(first);
      }
      if (first.notification.equals(n)) {
        first.deliveries.add(delivery);
      }
    }

    /** Withdraws a delivery while the register is closed through the day, if through any. */
    public void withdraw(long delivery, @Nullable LocalDate closed) {
      for (Accepted each : accepted) {
        if (each.deliveries.remove(delivery) && each.deliveries.isEmpty()) {
          each.withdrawn = closed == null ? each.known : closed.plusDays(1);
          byId.remove(each.notification.id());
        }
      }
    }

    /** The person's timeline as it was known at the end of the day. */
    public PlainTimeline on(LocalDate day) {
      return new PlainTimeline(
          accepted.stream()
              .filter(
                  each ->
                      !each.known.isAfter(day)
                          && (each.withdrawn == null || each.withdrawn.isAfter(day)))
              .map(each -> each.notification)
              .toList());
    }
  }

  private final YearMonth start;
  private final int waitMonths;
  private final Area area;

  /** What each release learned. The entry for the population holds its change in the month. */
  private final NavigableMap<YearMonth, Map<Figure, Long>> learned = new TreeMap<>();

  /** What the release before the one at hand knew, from the start. */
  private final Map<Figure, Long> known = new HashMap<>();

  private Map<Figure, Long> lastDecember = Map.of();

  public Recount(YearMonth start, int waitMonths, Area area) {
    this.start = start;
    this.waitMonths = waitMonths;
    this.area = area;
  }

  public void add(Person person) {
    Set<YearMonth> releases = new TreeSet<>();
    person.accepted.stream()
        .flatMap(each -> Stream.of(each.known, each.withdrawn))
        .filter(Objects::nonNull)
        .forEach(day -> releases.add(latest(start, YearMonth.from(day).minusMonths(waitMonths))));
    List<PlainTimeline.Applied> before = List.of();
    for (YearMonth release : releases) {
      Map<Figure, Long> news = learned.computeIfAbsent(release, unused -> new HashMap<>());
      before.forEach(step -> count(step, -1, news));
      before = person.on(release.plusMonths(waitMonths).atEndOfMonth()).applied();
      before.forEach(step -> count(step, 1, news));
    }
  }

  private static YearMonth latest(YearMonth one, YearMonth other) {
    return one.isAfter(other) ? one : other;
  }

  private void count(PlainTimeline.Applied step, int sign, Map<Figure, Long> sums) {
    YearMonth month = latest(YearMonth.from(step.day()), start.minusMonths(1));
    PlainTimeline.Place before = step.before();
    PlainTimeline.Place after = step.after();
    add(sums, month, before, POPULATION, -sign);
    add(sums, month, after, POPULATION, sign);
    if (!step.flow()) {
      add(sums, month, before, ADJUSTMENT, -sign);
      add(sums, month, after, ADJUSTMENT, sign);
    } else if (step.type() != NotificationType.MOVE) {
      add(
          sums,
          month,
          after == null ? before : after,
          requireNonNull(FLOWS.get(step.type())),
          sign);
    } else if (Objects.equals(before, after)) {
      add(sums, month, after, "moves_within", sign);
    } else {
      add(sums, month, before, "moves_out", sign);
      add(sums, month, after, "moves_in", sign);
    }
  }

  private void add(
      Map<Figure, Long> sums,
      YearMonth month,
      PlainTimeline.@Nullable Place place,
      String measure,
      long amount) {
    if (place != null && area.contains(place.municipality())) {
      add(
          sums,
          new Figure(
              month,
              place.municipality(),
              place.sex(),
              measure,
              measure.equals(POPULATION) ? place.born().getYear() : null),
          amount);
    }
  }

  private static void add(Map<Figure, Long> sums, Figure figure, long amount) {
    if (amount != 0) {
      sums.merge(figure, amount, (one, other) -> one + other == 0 ? null : one + other);
    }
  }

  private static Figure as(Figure figure, YearMonth month, String measure) {
    return new Figure(month, figure.municipality(), figure.sex(), measure, null);
  }

  /** The figures that are not zero. Ask for each release in turn, once every person is added. */
  public Map<Figure, Long> release(YearMonth release) {
    YearMonth first = latest(start, release.withMonth(1));
    learned.getOrDefault(release, Map.of()).forEach((figure, amount) -> add(known, figure, amount));
    learned.remove(release);
    Map<Figure, Long> figures = new HashMap<>();
    known.forEach(
        (figure, amount) -> {
          if (figure.month().isAfter(release)) {
            return;
          }
          if (figure.birthYear() != null) {
            add(
                figures,
                new Figure(
                    release, figure.municipality(), figure.sex(), POPULATION, figure.birthYear()),
                amount);
            for (YearMonth month = latest(first, figure.month());
                !month.isAfter(release);
                month = month.plusMonths(1)) {
              add(figures, as(figure, month, POPULATION), amount);
            }
            add(
                figures,
                as(figure, first, ADJUSTMENT),
                figure.month().isBefore(first) ? amount : 0);
          } else if (!figure.month().isBefore(first)) {
            add(figures, figure, amount);
          }
        });
    lastDecember.forEach(
        (figure, published) -> add(figures, as(figure, first, ADJUSTMENT), -published));
    if (release.getMonth() == Month.DECEMBER) {
      lastDecember = new HashMap<>(figures);
      lastDecember.keySet().removeIf(figure -> figure.birthYear() == null);
      forgetMonthsThrough(release);
    }
    return figures;
  }

  /** Drops months that no later release shows separately, so that a long register stays fast. */
  private void forgetMonthsThrough(YearMonth december) {
    known.keySet().removeIf(figure -> !figure.month().isAfter(december));
    known.putAll(lastDecember);
  }

  /** An issued release in the same form. */
  public static Map<Figure, Long> figuresOf(List<MunicipalRelease> parts) {
    Map<Figure, Long> figures = new HashMap<>();
    for (MunicipalRelease part : parts) {
      part.months()
          .forEach(
              row ->
                  row.figures()
                      .tallies()
                      .forEach(
                          (measure, tally) ->
                              add(
                                  figures,
                                  new Figure(
                                      row.month(),
                                      part.municipality(),
                                      row.sex(),
                                      measure.code(),
                                      null),
                                  tally.count())));
      part.cohorts()
          .forEach(
              cohort ->
                  add(
                      figures,
                      new Figure(
                          part.release(),
                          part.municipality(),
                          cohort.sex(),
                          POPULATION,
                          cohort.birthYear()),
                      cohort.population().count()));
    }
    return figures;
  }
}
