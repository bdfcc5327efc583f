package popreg.demography.flash;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.PeriodLength;
import popreg.register.RefusedException;

/**
 * A series as it was published on several days, with no register behind it.
 *
 * @param counts by the first day of the period, and by the day of publication; a publication that
 *     leaves a period out repeats its last count
 */
public record PublishedCounts(
    PeriodLength length, NavigableMap<LocalDate, NavigableMap<LocalDate, Long>> counts) {
  /** How long after the last publication a period is still estimated, from its season alone. */
  private static final int MOST_DAYS_AHEAD = 31;

  /** The days of publication. */
  public NavigableSet<LocalDate> days() {
    return counts.values().stream()
        .flatMap(period -> period.keySet().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * The estimates of the periods that have ended and are incomplete, by their first days. Nothing
   * that was published after the day is used.
   */
  public NavigableMap<LocalDate, FlashEstimate> estimatesOn(LocalDate day) {
    NavigableSet<LocalDate> published = days().headSet(day, true);
    if (published.size() < 2) {
      throw new RefusedException(
          "The delays cannot be seen in fewer than two vintages, and there "
              + (published.isEmpty() ? "is none" : "is one")
              + " by "
              + day
              + ". Give a later day, or more vintages.");
    }
    NavigableMap<LocalDate, LocalDate> firstListed = new TreeMap<>();
    counts.forEach((period, byDay) -> firstListed.put(period, byDay.firstKey()));
    firstListed.values().removeIf(day::isBefore);
    long ahead = Math.min(MOST_DAYS_AHEAD, published.last().until(day, ChronoUnit.DAYS));
    LocalDate last =
        Collections.min(List.of(published.last(), length.endOf(firstListed.lastKey())))
            .plusDays(ahead);
    Vintages vintages =
        new Vintages(
            length,
            firstListed.firstKey(),
            length.startOf(last.plusDays(1)).minusDays(1),
            published.last(),
            true);
    List<LocalDate> coveredFrom = coveredFrom(vintages, firstListed);
    FlowModel model =
        new FlowModel(
            new Triangle(
                vintages,
                (period, step) -> {
                  LocalDate wanted = vintages.day(period, step);
                  LocalDate vintage =
                      step == vintages.lastStep()
                          ? Collections.max(List.of(wanted, coveredFrom.get(period)))
                          : nearest(published, wanted);
                  return vintage == null || vintage.isBefore(coveredFrom.get(period))
                      ? Double.NaN
                      : count(vintages.start(period), vintage);
                }),
            null);
    NavigableMap<LocalDate, FlashEstimate> estimates = new TreeMap<>();
    for (int period = vintages.periods() - vintages.lastStep();
        period < vintages.periods();
        period++) {
      estimates.put(vintages.start(period), model.of(period));
    }
    return estimates;
  }

  /** For each period, the first vintage that reaches back to it. Earlier ones say nothing of it. */
  private static List<LocalDate> coveredFrom(
      Vintages vintages, NavigableMap<LocalDate, LocalDate> firstListed) {
    return IntStream.range(0, vintages.periods())
        .mapToObj(
            period -> Collections.min(firstListed.headMap(vintages.start(period), true).values()))
        .toList();
  }

  /** Null if no vintage is within half a period of the day. */
  private @Nullable LocalDate nearest(NavigableSet<LocalDate> published, LocalDate day) {
    ToLongFunction<LocalDate> apart = other -> Math.abs(other.until(day, ChronoUnit.DAYS));
    return Stream.of(published.floor(day), published.ceiling(day))
        .filter(other -> other != null && apart.applyAsLong(other) <= length.days() / 2)
        .min(Comparator.comparingLong(apart))
        .orElse(null);
  }

  private long count(LocalDate period, LocalDate vintage) {
    Map.Entry<LocalDate, Long> latest =
        counts.getOrDefault(period, Collections.emptyNavigableMap()).floorEntry(vintage);
    return latest == null ? 0 : latest.getValue();
  }
}
