package popreg.demography.lifetable;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Martinelle's generalised Perks formula, which smooths the death risks of the very old. Statistics
 * Sweden does not publish its constants; these reproduce its tables for 2006-2019.
 */
record PerksCurve(double b, double c) {

  private static final double SLOPE_PER_YEAR = 0.12;
  private static final double CENTRE_AGE = 100;
  private static final double PLATEAU = 0.48;

  /** Two parameters pass through any two points, and a handful of deaths fix no level. */
  private static final int FEWEST_AGES_WITH_DEATHS = 3;

  private static final int FEWEST_DEATHS = 10;
  private static final int MAX_STEPS = 10_000;

  /** q = 1 - exp(-mu), where mu = B z / (1 + B z / 0.48) + C z. */
  double risk(int age) {
    double z = z(age);
    return 1 - Math.exp(-(b * z / (1 + b * z / PLATEAU) + c * z));
  }

  private static double z(int age) {
    return Math.exp(SLOPE_PER_YEAR * (age + 0.5 - CENTRE_AGE));
  }

  /**
   * The curve that minimises the sum over the fitted ages of D (q - observed q)^2. Empty if the
   * deaths are too few. The search is for the square roots of B and C, because in a small
   * population a negative value would otherwise make mortality fall with age.
   */
  static Optional<PerksCurve> fit(Smoothing smoothing, IntFunction<AgeCounts> counts) {
    int[] ages =
        IntStream.rangeClosed(smoothing.firstFittedAge(), Smoothing.LAST_FITTED_AGE)
            .filter(age -> counts.apply(age).deaths() > 0)
            .toArray();
    double[] deaths = IntStream.of(ages).mapToDouble(age -> counts.apply(age).deaths()).toArray();
    if (ages.length < FEWEST_AGES_WITH_DEATHS || Arrays.stream(deaths).sum() < FEWEST_DEATHS) {
      return Optional.empty();
    }
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(new double[] {0.5, 0.5})
            .model(roots -> risksAndSlopes(roots, ages))
            .target(
                IntStream.of(ages)
                    .mapToDouble(age -> counts.apply(age).deathRisk().orElseThrow())
                    .toArray())
            .weight(new DiagonalMatrix(deaths))
            .maxEvaluations(MAX_STEPS)
            .maxIterations(MAX_STEPS)
            .build();
    try {
      return Optional.of(fromRoots(new LevenbergMarquardtOptimizer().optimize(problem).getPoint()));
    } catch (MathIllegalStateException noConvergence) {
      return Optional.empty();
    }
  }

  private static PerksCurve fromRoots(RealVector roots) {
    return new PerksCurve(Math.pow(roots.getEntry(0), 2), Math.pow(roots.getEntry(1), 2));
  }

  private static Pair<RealVector, RealMatrix> risksAndSlopes(RealVector roots, int[] ages) {
    PerksCurve curve = fromRoots(roots);
    RealVector risks = new ArrayRealVector(ages.length);
    RealMatrix slopes = new Array2DRowRealMatrix(ages.length, 2);
    for (int i = 0; i < ages.length; i++) {
      double z = z(ages[i]);
      double q = curve.risk(ages[i]);
      double byC = (1 - q) * z;
      double byB = byC / Math.pow(1 + curve.b * z / PLATEAU, 2);
      risks.setEntry(i, q);
      slopes.setRow(i, new double[] {2 * roots.getEntry(0) * byB, 2 * roots.getEntry(1) * byC});
    }
    return new Pair<>(risks, slopes);
  }
}
