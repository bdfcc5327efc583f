package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import popreg.register.Sex;

/**
 * Finds the regions that are sums of others, whatever they are called. Sizes can add up by chance,
 * but not the ups and downs of every sex and age.
 */
final class RegionSums {
  /** A total may differ from the sum of its parts by this share, under disclosure control. */
  static final double NOISE = 0.002;

  /** A sum must fit this much better than the usual pattern by age fits its parts. */
  private static final double BETTER_THAN_CHANCE = 4;

  private static final int AGES = CohortIndex.OLDEST + 1;

  /** Each region's persons by sex and age, over all years. */
  private final Map<String, double[]> cells = new HashMap<>();

  private final Map<String, Double> sizes = new HashMap<>();

  /** How far each region lies from the pattern of all, in persons. */
  private final Map<String, Double> oddities = new HashMap<>();

  RegionSums(HistoryRows rows) {
    for (int year : rows.years(HistoryRows.POPULATION)) {
      rows.of(HistoryRows.POPULATION, year)
          .forEach(
              (region, ages) -> {
                double[] own = cells.computeIfAbsent(region, unused -> new double[2 * AGES]);
                Arrays.setAll(own, i -> own[i] + ages.at(i < AGES ? Sex.F : Sex.M, i % AGES));
              });
    }
    cells.forEach((region, own) -> sizes.put(region, DoubleStream.of(own).sum()));
    sizes.values().removeIf(size -> size == 0);
    double[] all = sum(sizes.keySet());
    double everyone = size(sizes.keySet());
    sizes.forEach(
        (region, size) ->
            oddities.put(region, distance(sum(List.of(region)), all, size / everyone)));
  }

  /** Those that have had residents. */
  Set<String> regions() {
    return sizes.keySet();
  }

  double size(String region) {
    return sizes.getOrDefault(region, 0.0);
  }

  double size(Collection<String> regions) {
    return regions.stream().mapToDouble(this::size).sum();
  }

  /** The totals that stand just before or after their parts. */
  Set<String> besideTheirParts(List<String> order) {
    List<String> left = new ArrayList<>(order);
    Set<String> totals = new HashSet<>();
    // The smallest first, so that a county is gone when its country is tried.
    for (String region : order.stream().sorted(Comparator.comparingDouble(this::size)).toList()) {
      int position = left.indexOf(region);
      List<String> before = new ArrayList<>(left.subList(0, position));
      Collections.reverse(before);
      if (isSum(List.of(region), reaching(size(region), before))
          || isSum(
              List.of(region), reaching(size(region), left.subList(position + 1, left.size())))) {
        left.remove(position);
        totals.add(region);
      }
    }
    return totals;
  }

  /**
   * A run of regions that holds the same people as all the others, which are more. It is the run
   * that fits best, since a village at its end would be lost in the noise.
   */
  List<String> higherLevel(List<String> order) {
    double half = size(order) / 2;
    double[] all = sum(order);
    return IntStream.range(0, order.size())
        .mapToObj(first -> List.copyOf(reaching(half, order.subList(first, order.size()))))
        .filter(run -> 2 * run.size() < order.size() && Math.abs(size(run) - half) <= NOISE * half)
        .filter(
            run ->
                isSum(
                    run, order.stream().filter(Predicate.not(Set.copyOf(run)::contains)).toList()))
        .min(Comparator.comparingDouble(run -> distance(sum(run), all, 0.5)))
        .orElse(List.of());
  }

  /** The first regions, as many as it takes to make up the size. */
  private List<String> reaching(double size, List<String> regions) {
    int count = 0;
    for (double sum = 0; count < regions.size() && sum < (1 - NOISE) * size; count++) {
      sum += size(regions.get(count));
    }
    // The last of the parts may be smaller than the noise.
    for (double sum = size(regions.subList(0, count)); count < regions.size(); count++) {
      double next = sum + size(regions.get(count));
      if (Math.abs(next - size) >= Math.abs(sum - size)) {
        break;
      }
      sum = next;
    }
    return regions.subList(0, count);
  }

  private boolean isSum(List<String> totals, List<String> parts) {
    if (parts.size() < 2 || Math.abs(size(totals) - size(parts)) > NOISE * size(totals)) {
      return false;
    }
    double chance =
        parts.stream()
            .mapToDouble(part -> requireNonNull(oddities.get(part)))
            .reduce(0, StrictMath::hypot);
    // Regions that all have one pattern prove nothing.
    return chance > NOISE * size(totals)
        && BETTER_THAN_CHANCE * distance(sum(totals), sum(parts), 1) < chance;
  }

  private double[] sum(Collection<String> regions) {
    double[] sum = new double[2 * AGES];
    for (String region : regions) {
      double[] own = requireNonNull(cells.get(region));
      Arrays.setAll(sum, i -> sum[i] + own[i]);
    }
    return sum;
  }

  private static double distance(double[] one, double[] other, double scaleOfOther) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> Math.abs(one[i] - scaleOfOther * other[i]))
        .sum();
  }
}
