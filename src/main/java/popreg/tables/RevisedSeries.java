package popreg.tables;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.region.Region;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Measure;

/** What a revised series changes in each year's figures. */
public final class RevisedSeries {
  private static final String BOTH_SEXES = "all";

  /** A figure that differs. The place is {@code 00} and the sex {@code all} for a total. */
  public record Change(Key figure, long published, long revised) {
    public boolean isTotal() {
      return figure.sex.equals(BOTH_SEXES);
    }
  }

  /** Names a year's flow, or its population at the end. */
  public record Key(int year, String municipality, String sex, Measure measure) {}

  private final List<YearMonth> compared;
  private final Map<Key, Long> published;

  /**
   * Takes the published figures of each year's last release in a series that is closed as the
   * control says.
   */
  public RevisedSeries(Tables live, Control revised) {
    YearMonth last =
        revised.settings().calendar().nextRelease(revised.marker().closedThrough()).minusMonths(1);
    compared =
        live.generation().figures().releases().headSet(last, true).stream()
            .filter(release -> ReleaseCalendar.isFinal(release) || release.equals(last))
            .toList();
    published = figures(live);
  }

  /** In order, by year, place, sex and measure. */
  public List<Change> changes(Tables revisedTables) {
    Map<Key, Long> revised = figures(revisedTables);
    return Stream.concat(published.keySet().stream(), revised.keySet().stream())
        .distinct()
        .sorted(
            Comparator.comparing(Key::year)
                .thenComparing(Key::municipality)
                .thenComparing(Key::sex)
                .thenComparing(Key::measure))
        .map(key -> new Change(key, published.getOrDefault(key, 0L), revised.getOrDefault(key, 0L)))
        .filter(change -> change.published != change.revised)
        .toList();
  }

  private Map<Key, Long> figures(Tables tables) {
    Map<Key, Long> figures = new HashMap<>();
    for (YearMonth release : compared) {
      int year = release.getYear();
      Query flows =
          Query.of(Catalogue.MONTHLY, List.of(year))
              .only("release", release)
              .by(Variables.CONTENTS);
      for (Query query : List.of(flows, flows.by("municipality", "sex"))) {
        for (boolean atEnd : List.of(false, true)) {
          tables
              .counts(atEnd ? query.only("month", release) : query)
              .forEach(
                  (codes, count) -> {
                    Measure measure = Measure.valueOf(codes.get(0).toUpperCase(Locale.ROOT));
                    if (atEnd == (measure == Measure.POPULATION)) {
                      boolean total = codes.size() == 1;
                      figures.put(
                          new Key(
                              year,
                              total ? Region.COUNTRY.code() : codes.get(1),
                              total ? BOTH_SEXES : codes.get(2),
                              measure),
                          count);
                    }
                  });
        }
      }
    }
    return figures;
  }
}
