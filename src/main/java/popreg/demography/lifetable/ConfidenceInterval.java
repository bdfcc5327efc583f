package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;

/** A 95% confidence interval for a life expectancy, in years. */
public record ConfidenceInterval(double low, double high) {
  private static final double STANDARD_ERRORS = 1.959964;

  /**
   * The interval at each age that has a life expectancy, by Chiang's method: the deaths at each age
   * are binomial and independent, so var e(x) is the sum over i from x of (l(i) / l(x))^2 (1 - a(i)
   * + e(i+1))^2 q(i) (1 - q(i)) / exposed(i).
   */
  public static Map<Integer, ConfidenceInterval> byAge(LifeTable table) {
    Map<Integer, ConfidenceInterval> intervals = new HashMap<>();
    double weightedVariance = 0;
    double nextExpectancy = 0;
    for (int i = table.rows().size() - 1; i >= 0; i--) {
      LifeTable.Row row = table.rows().get(i);
      Double expectancy = row.expectancy();
      if (expectancy != null) {
        double survivors = requireNonNull(row.survivors()).doubleValue();
        weightedVariance +=
            survivors
                * survivors
                * (table.isOpen(i)
                    ? ofOpenAge(row, expectancy)
                    : ofAge(table, row, table.width(i), nextExpectancy));
        double margin = STANDARD_ERRORS * Math.sqrt(weightedVariance) / survivors;
        intervals.put(
            row.age(),
            new ConfidenceInterval(Math.max(0, expectancy - margin), expectancy + margin));
        nextExpectancy = expectancy;
      }
    }
    return intervals;
  }

  /** The interval at the start age of a table that has been made. */
  public static ConfidenceInterval atStart(LifeTable table) {
    return requireNonNull(byAge(table).get(table.rows().get(0).age()));
  }

  /**
   * An age at which no one was exposed has a smoothed risk, and adds nothing. Those who enter an
   * age group are its deaths over its risk.
   */
  private static double ofAge(
      LifeTable table, LifeTable.Row row, int width, double nextExpectancy) {
    double births = requireNonNullElse(table.births(), 0.0);
    double risk = requireNonNull(row.risk());
    double exposed =
        width > 1
            ? (risk == 0 ? 0 : row.counts().deaths() / risk)
            : row.age() == 0 && births > 0 ? births : row.counts().exposed();
    double yearsAtStake =
        width * (1 - UnsmoothedTable.shareLivedByTheDying(row.age(), width, table.a0()))
            + nextExpectancy;
    return exposed == 0 ? 0 : yearsAtStake * yearsAtStake * risk * (1 - risk) / exposed;
  }

  /** The variance in the open age group, for a constant death rate estimated from its deaths. */
  private static double ofOpenAge(LifeTable.Row row, double expectancy) {
    return expectancy * expectancy / Math.max(1, row.counts().deaths());
  }
}
