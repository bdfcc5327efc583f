package popreg.demography.overcoverage;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import popreg.register.BadValueException;
import popreg.register.Fingerprint;
import popreg.register.supplement.ModelSetting;

/** The model's weights, income threshold and price base amounts: the report's, or a user's. */
public final class ModelSettings {
  private static final String THRESHOLD = "income_threshold";
  private static final String WEIGHT = "weight_";
  private static final String AMOUNT = "price_base_amount_";
  private static final double MAX_WEIGHT = 1000;
  private static final double MAX_THRESHOLD = 100;

  /** A smaller amount is most likely given in thousands. */
  private static final double MIN_AMOUNT = 100;

  private static final double MAX_AMOUNT = 1e12;
  private static final int FIRST_BUILT_IN_YEAR = 1990;

  /** Sweden's price base amounts in SEK, year by year. */
  private static final List<Integer> BUILT_IN =
      List.of(
          29_700, 32_200, 33_700, 34_400, 35_200, 35_700, 36_200, 36_300, 36_400, 36_400, 36_600,
          36_900, 37_900, 38_600, 39_300, 39_400, 39_700, 40_300, 41_000, 42_800, 42_400, 42_800,
          44_000, 44_500, 44_400, 44_500, 44_300, 44_800, 45_500, 46_500, 47_300, 47_600, 48_300,
          52_500, 57_300, 58_800, 59_200, 59_600);

  private final Map<String, Double> delivered = new TreeMap<>();
  private final Map<OvercoverageRule, Double> weights = new EnumMap<>(OvercoverageRule.class);
  private final NavigableMap<Integer, Double> amounts = new TreeMap<>();
  private final double threshold;

  /** Later settings replace earlier ones. */
  public ModelSettings(List<ModelSetting> settings) {
    settings.forEach(setting -> delivered.put(setting.name(), setting.value()));
    threshold = delivered.getOrDefault(THRESHOLD, 1.0);
    for (OvercoverageRule rule : OvercoverageRule.values()) {
      weights.put(rule, delivered.getOrDefault(WEIGHT + rule.number(), rule.usualWeight()));
    }
    for (int i = 0; i < BUILT_IN.size(); i++) {
      amounts.put(FIRST_BUILT_IN_YEAR + i, BUILT_IN.get(i).doubleValue());
    }
    delivered.forEach(
        (name, value) -> {
          if (name.startsWith(AMOUNT)) {
            amounts.put(Integer.valueOf(name.substring(AMOUNT.length())), value);
          }
        });
  }

  /**
   * Reads and checks a setting as the user typed it.
   *
   * @throws BadValueException if there is no such setting, or it cannot have the value
   */
  public static ModelSetting read(String typed, double value) {
    String name = typed.toLowerCase(Locale.ROOT).replaceAll("[ _-]+", "_");
    if (name.equals(THRESHOLD)) {
      check(
          value > 0 && value <= MAX_THRESHOLD,
          "above 0 and at most 100; give the threshold in price base amounts, such as 1.5");
    } else if (name.matches(AMOUNT + "[1-9]\\d{3}")) {
      check(
          value >= MIN_AMOUNT && value <= MAX_AMOUNT,
          "a price base amount; give it in the unit of the incomes, such as 59200");
    } else if (Stream.of(OvercoverageRule.values())
        .anyMatch(rule -> name.equals(WEIGHT + rule.number()))) {
      check(value >= 0 && value <= MAX_WEIGHT, "a weight from 0 to 1000");
    } else {
      throw BadValueException.of(
          "setting",
          typed,
          THRESHOLD
              + ", "
              + AMOUNT
              + "YYYY, or one of "
              + WEIGHT
              + "1 to "
              + WEIGHT
              + OvercoverageRule.values().length);
    }
    return new ModelSetting(name, value);
  }

  private static void check(boolean holds, String expected) {
    if (!holds) {
      throw new BadValueException("value is not " + expected);
    }
  }

  /** The name of the setting that gives a year its price base amount. */
  static String amountName(int year) {
    return AMOUNT + year;
  }

  public double weight(OvercoverageRule rule) {
    return requireNonNull(weights.get(rule));
  }

  /** The income threshold, in price base amounts. */
  public double threshold() {
    return threshold;
  }

  /** The price base amounts by year. */
  public NavigableMap<Integer, Double> priceBaseAmounts() {
    return Collections.unmodifiableNavigableMap(amounts);
  }

  boolean isAmountDelivered(int year) {
    return delivered.containsKey(amountName(year));
  }

  /** The price base amount of a year that has one. */
  double priceBaseAmount(int year) {
    return requireNonNull(amounts.get(year));
  }

  /** The family income that shows a livelihood, in a year that has a price base amount. */
  public double incomeThreshold(int year) {
    // Rounded as the families' sums are, so that 1.1 amounts are met by exactly that income.
    return Math.rint(threshold * priceBaseAmount(year) * 1e4) / 1e4;
  }

  /** Changes whenever a setting does, built in or delivered. */
  public String fingerprint() {
    return Fingerprint.of(List.of(threshold, weights, amounts).toString(), 8);
  }
}
