package popreg.intake.published;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import popreg.demography.lifetable.LifeTable;
import popreg.register.spelling.SwedishMunicipalities;

/**
 * Which of the regions in a history's files are its municipalities. A download often has the
 * country and the counties too, and those must not be counted again.
 */
final class HistoryRegions {
  /** Among fewer, one may be as large as the rest together by chance. */
  private static final int FEWEST_TO_SUM = 6;

  private static final int MOST_NAMED = 5;
  private static final Pattern METROPOLITAN_AREA = Pattern.compile("00[1-6]0");

  private final HistoryRows rows;
  private final RegionSums sums;

  /** Each region's code as the files first have it, by its key. */
  private final Map<String, String> written = new HashMap<>();

  /** Each municipality's key, by the code that the results give it. */
  private final NavigableMap<String, String> municipalities = new TreeMap<>();

  private String country = LifeTable.Scope.COUNTRY;

  HistoryRegions(HistoryRows rows, Consumer<String> note) {
    this.rows = rows;
    sums = new RegionSums(rows);
    rows.keys()
        .forEach(
            (label, key) ->
                written.putIfAbsent(key, label.isEmpty() ? key : RegionLabels.asWritten(label)));
    List<String> kept =
        new ArrayList<>(
            rows.keys().values().stream().distinct().filter(sums.regions()::contains).toList());
    if (kept.stream().anyMatch(SwedishMunicipalities::isCode)
        && kept.stream().allMatch(HistoryRegions::isSwedish)) {
      // These hold municipalities that the download may have left out, so their sums prove nothing.
      kept.removeIf(region -> !SwedishMunicipalities.isCode(region));
    }
    Set<String> totals = new HashSet<>(sums.besideTheirParts(kept));
    kept.stream().filter(this::sumsLongerCodes).forEach(totals::add);
    kept.removeAll(totals);
    // The largest may be the country, which would spoil the halves.
    List<String> withoutLargest = new ArrayList<>(kept);
    kept.stream().max(Comparator.comparingDouble(sums::size)).ifPresent(withoutLargest::remove);
    kept.removeAll(sums.higherLevel(withoutLargest));
    kept.removeAll(sums.higherLevel(kept));
    sums.regions().stream()
        .sorted()
        .filter(region -> isCountry(region, kept))
        .findFirst()
        .ifPresent(region -> country = region);
    if (kept.size() > 1 && isCountry(country, kept)) {
      kept.remove(country);
    }
    if (kept.size() > 1
        && kept.stream()
            .anyMatch(region -> region.matches("00+") && sums.size(region) > sums.size(kept) / 5)) {
      throw rows.refusal(
          HistoryRows.POPULATION,
          "its regions add up to more than the whole country, so some hold others. Keep only the municipalities.");
    }
    name(kept);
    noteTotals(kept, note);
  }

  private void noteTotals(List<String> kept, Consumer<String> note) {
    List<String> totals =
        sums.regions().stream()
            .filter(region -> !kept.contains(region))
            .sorted()
            .map(written::get)
            .toList();
    if (!totals.isEmpty()) {
      note.accept(
          "Regions that hold others, such as the country or a county, are left out: "
              + String.join(", ", totals.subList(0, Math.min(MOST_NAMED, totals.size())))
              + (totals.size() > MOST_NAMED
                  ? " and " + (totals.size() - MOST_NAMED) + " more."
                  : "."));
    }
  }

  private static boolean isSwedish(String region) {
    return SwedishMunicipalities.isCode(region)
        || region.equals(LifeTable.Scope.COUNTRY)
        || METROPOLITAN_AREA.matcher(region).matches()
        || (region.length() == 2 && SwedishMunicipalities.county(region).isPresent());
  }

  /** Whether it is the sum of the regions of some lower level whose codes begin with its own. */
  private boolean sumsLongerCodes(String region) {
    Map<Integer, Double> byLength = new HashMap<>();
    sums.regions().stream()
        .filter(other -> other.length() > region.length() && other.startsWith(region))
        .forEach(other -> byLength.merge(other.length(), sums.size(other), Double::sum));
    return byLength.values().stream()
        .anyMatch(sum -> Math.abs(sum - sums.size(region)) <= RegionSums.NOISE * sum);
  }

  private boolean isCountry(String region, List<String> kept) {
    double others = sums.size(kept) - (kept.contains(region) ? sums.size(region) : 0);
    return region.matches("0+")
        ? sums.size(region) >= (1 - RegionSums.NOISE) * others
        : (kept.size() > FEWEST_TO_SUM || !kept.contains(region))
            && Math.abs(sums.size(region) - others) <= RegionSums.NOISE * others;
  }

  /**
   * Another country's codes stay as they are written, unless some have lost a zero that others keep
   * room for.
   */
  private void name(List<String> kept) {
    boolean swedish = kept.stream().allMatch(SwedishMunicipalities::isCode);
    List<String> codes = kept.stream().map(written::get).toList();
    boolean fourDigits =
        codes.stream().allMatch(code -> code.matches("\\d{3,4}"))
            && codes.stream().anyMatch(code -> code.length() == 4);
    kept.forEach(key -> municipalities.put(swedish || fourDigits ? key : written.get(key), key));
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
