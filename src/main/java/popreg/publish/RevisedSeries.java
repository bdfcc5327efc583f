package popreg.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.region.Region;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;

/** What a revised series changes in each year's figures. */
public final class RevisedSeries {
  public static final String FILE = "revised.csv";

  /** A figure that differs. The place is {@code 00} and the sex {@code all} for a total. */
  public record Change(
      int year, String municipality, String sex, Measure measure, long published, long revised) {}

  private record Key(int year, String municipality, String sex) {}

  private static final Comparator<Key> ORDER =
      Comparator.comparing(Key::year).thenComparing(Key::municipality).thenComparing(Key::sex);

  /** By release, of those that may be the last of their year. */
  private final Map<YearMonth, Map<Key, Figures>> published = new HashMap<>();

  private final Map<Key, Figures> compared = new HashMap<>();
  private final Map<Key, Figures> revised = new HashMap<>();

  public void addPublished(Results results) {
    results.forEachRelease(
        release -> true, (release, parts) -> published.put(release, year(parts)));
  }

  /** Each year's last release is compared with the published one of the same month. */
  public void addRevised(Results results) {
    Control control = results.control();
    YearMonth last =
        control.settings().calendar().nextRelease(control.marker().closedThrough()).minusMonths(1);
    results.forEachRelease(
        release ->
            (ReleaseCalendar.isFinal(release) || release.equals(last))
                && published.containsKey(release),
        (release, parts) -> {
          revised.putAll(year(parts));
          compared.putAll(published.getOrDefault(release, Map.of()));
        });
  }

  /** The flows so far, and the population at the end. */
  private static Map<Key, Figures> year(List<MunicipalRelease> parts) {
    Map<Key, Figures> sums = new HashMap<>();
    for (MunicipalRelease part : parts) {
      for (MunicipalRelease.MonthRow row : part.months()) {
        Figures figures =
            row.month().equals(part.release())
                ? row.figures()
                : row.figures()
                    .plus(Measure.POPULATION, row.figures().tally(Measure.POPULATION).times(-1));
        sums.merge(
            new Key(row.month().getYear(), part.municipality(), row.sex().code()),
            figures,
            Figures::plus);
        sums.merge(
            new Key(row.month().getYear(), Region.COUNTRY.code(), "all"), figures, Figures::plus);
      }
    }
    return sums;
  }

  private Stream<Change> changes(Disclosure disclosure) {
    return Stream.concat(compared.keySet().stream(), revised.keySet().stream())
        .distinct()
        .sorted(ORDER)
        .flatMap(
            key ->
                Stream.of(Measure.values())
                    .map(
                        measure ->
                            new Change(
                                key.year,
                                key.municipality,
                                key.sex,
                                measure,
                                disclosure.count(
                                    compared.getOrDefault(key, Figures.ZERO).tally(measure)),
                                disclosure.count(
                                    revised.getOrDefault(key, Figures.ZERO).tally(measure)))))
        .filter(change -> change.published != change.revised);
  }

  /** The country's. */
  public List<Change> totals(Disclosure disclosure) {
    return changes(disclosure).filter(change -> change.sex.equals("all")).toList();
  }

  public void write(Path directory, Disclosure disclosure) throws IOException {
    CsvOut.write(
        directory.resolve(FILE),
        List.of("year", "municipality", "sex", "measure", "published", "revised", "change"),
        out ->
            changes(disclosure)
                .forEach(
                    change ->
                        out.row(
                            List.of(
                                change.year,
                                change.municipality,
                                change.sex,
                                change.measure.code(),
                                change.published,
                                change.revised,
                                change.revised - change.published))));
  }
}
