package popreg.intake.published;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import popreg.demography.lifetable.LifeTable;
import popreg.register.spelling.SwedishMunicipalities;

/**
 * Which of the regions in a history's files are its municipalities. A download often has the
 * country and the counties too, and those must not be counted again.
 */
final class HistoryRegions {
  /** A total may differ from the sum of its parts by this share, under disclosure control. */
  private static final double NOISE = 0.002;

  /** Among fewer, one may be as large as the rest together by chance. */
  private static final int FEWEST_TO_SUM = 6;

  private static final Pattern METROPOLITAN_AREA = Pattern.compile("00[1-6]0");

  private final HistoryRows rows;
  private final Map<String, Double> sizes = new TreeMap<>();

  /** Each municipality's key, by the code that the results give it. */
  private final NavigableMap<String, String> municipalities = new TreeMap<>();

  private String country = LifeTable.Scope.COUNTRY;

  HistoryRegions(HistoryRows rows, Consumer<String> note) {
    this.rows = rows;
    rows.years(HistoryRows.POPULATION)
        .forEach(
            year ->
                rows.of(HistoryRows.POPULATION, year)
                    .forEach((region, ages) -> sizes.merge(region, ages.total(), Double::sum)));
    sizes.values().removeIf(size -> size == 0);
    Set<String> kept = new TreeSet<>(sizes.keySet());
    if (kept.stream().anyMatch(SwedishMunicipalities::isCode)
        && kept.stream().allMatch(HistoryRegions::isSwedish)) {
      // These hold municipalities that the download may have left out, so their sums prove nothing.
      kept.removeIf(region -> !SwedishMunicipalities.isCode(region));
    }
    kept.removeAll(kept.stream().filter(this::sumsLongerCodes).toList());
    kept.stream()
        .filter(region -> isCountry(region, kept))
        .findFirst()
        .ifPresent(region -> country = region);
    if (kept.size() > 1 && isCountry(country, kept)) {
      kept.remove(country);
    }
    if (kept.size() < sizes.size()) {
      note.accept(
          "The files have "
              + (sizes.size() - kept.size())
              + " regions that hold others, such as the country or a county. Only the "
              + kept.size()
              + " within them are projected.");
    }
    name(kept);
  }

  private static boolean isSwedish(String region) {
    return SwedishMunicipalities.isCode(region)
        || region.equals(LifeTable.Scope.COUNTRY)
        || METROPOLITAN_AREA.matcher(region).matches()
        || (region.length() == 2 && SwedishMunicipalities.county(region).isPresent());
  }

  private double size(String region) {
    return sizes.getOrDefault(region, 0.0);
  }

  /** Whether it is the sum of the regions of some lower level whose codes begin with its own. */
  private boolean sumsLongerCodes(String region) {
    Map<Integer, Double> byLength = new HashMap<>();
    sizes.forEach(
        (other, size) -> {
          if (other.length() > region.length() && other.startsWith(region)) {
            byLength.merge(other.length(), size, Double::sum);
          }
        });
    return byLength.values().stream().anyMatch(sum -> Math.abs(sum - size(region)) <= NOISE * sum);
  }

  private boolean isCountry(String region, Set<String> kept) {
    double others =
        kept.stream().filter(other -> !other.equals(region)).mapToDouble(this::size).sum();
    return region.matches("0+")
        ? size(region) >= (1 - NOISE) * others
        : kept.size() > FEWEST_TO_SUM && Math.abs(size(region) - others) <= NOISE * others;
  }

  /**
   * Another country's codes stay as they are written, unless some have lost a zero that others keep
   * room for.
   */
  private void name(Set<String> kept) {
    boolean swedish = kept.stream().allMatch(SwedishMunicipalities::isCode);
    Map<String, String> written = new HashMap<>();
    rows.keys()
        .forEach(
            (label, key) ->
                written.putIfAbsent(key, label.isEmpty() ? key : RegionLabels.asWritten(label)));
    written.keySet().retainAll(kept);
    boolean fourDigits =
        written.values().stream().allMatch(code -> code.matches("\\d{3,4}"))
            && written.values().stream().anyMatch(code -> code.length() == 4);
    written.forEach((key, code) -> municipalities.put(swedish || fourDigits ? key : code, key));
  }

  /** The municipalities' codes, in order. */
  List<String> codes() {
    return List.copyOf(municipalities.keySet());
  }

  /** Their keys, in the same order. */
  List<String> keys() {
    return List.copyOf(municipalities.values());
  }

  /** The key of the rows that are for the whole country. */
  String country() {
    return country;
  }

  /**
   * Each municipality's county: that of its rows, or else the first two of its code's four digits.
   */
  Map<String, String> counties() {
    Map<String, String> counties = new HashMap<>();
    municipalities.forEach(
        (code, key) ->
            rows.county(key)
                .map(
                    county ->
                        SwedishMunicipalities.isCode(code)
                            ? RegionLabels.key(county)
                            : RegionLabels.asWritten(county))
                .or(
                    () ->
                        Optional.of(code)
                            .filter(digits -> digits.matches("\\d{4}"))
                            .map(digits -> digits.substring(0, 2)))
                .or(() -> Optional.of(code).filter(unused -> rows.areOfCounties()))
                .ifPresent(county -> counties.put(code, county)));
    return counties;
  }
}
