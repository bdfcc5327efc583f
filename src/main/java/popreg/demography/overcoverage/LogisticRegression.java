package popreg.demography.overcoverage;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A logistic regression on yes-or-no predictors, fitted by Newton's method. A ridge penalty keeps a
 * coefficient finite where its predictor is rare, or always has the same outcome.
 */
final class LogisticRegression {
  private static final int MAX_STEPS = 200;
  private static final double CONVERGED = 1e-9;

  /** The longest step in log odds. A longer one can overshoot at probabilities near 0 or 1. */
  private static final double LONGEST_STEP = 1;

  /**
   * The expected number of outcomes in a sample, and the variance of the actual number around it.
   */
  record Total(double expected, double variance) {}

  private final double[] penalties;
  private final RealVector coefficients;
  private DecompositionSolver information;

  /**
   * Each predictor's penalty is above zero: one over the variance of its coefficient before any
   * data.
   */
  LogisticRegression(TrainingSample sample, double[] penalties) {
    this.penalties = penalties.clone();
    coefficients = new ArrayRealVector(penalties.length);
    information = information(sample);
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      RealVector step = information.solve(score(sample));
      double length = step.getLInfNorm();
      if (length < CONVERGED) {
        break;
      }
      coefficients.combineToSelf(1, Math.min(1, LONGEST_STEP / length), step);
      information = information(sample);
    }
  }

  double probability(int... predictors) {
    double logOdds = 0;
    for (int predictor : predictors) {
      logOdds += coefficients.getEntry(predictor);
    }
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  /** The gradient of the penalised log likelihood. */
  private RealVector score(TrainingSample sample) {
    RealVector score = coefficients.ebeMultiply(new ArrayRealVector(penalties)).mapMultiply(-1);
    sample.forEach(
        (predictors, group) -> {
          double residual = group.outcomes() - group.persons() * probability(predictors);
          IntStream.of(predictors).forEach(predictor -> score.addToEntry(predictor, residual));
        });
    return score;
  }

  private DecompositionSolver information(TrainingSample sample) {
    RealMatrix matrix = MatrixUtils.createRealDiagonalMatrix(penalties);
    sample.forEach(
        (predictors, group) -> {
          double variance = binomialVariance(predictors, group);
          for (int row : predictors) {
            for (int column : predictors) {
              matrix.addToEntry(row, column, variance);
            }
          }
        });
    return new CholeskyDecomposition(matrix).getSolver();
  }

  private double binomialVariance(int[] predictors, TrainingSample.Group group) {
    double probability = probability(predictors);
    return group.persons() * probability * (1 - probability);
  }

  /**
   * The variance is that of independent persons, plus that of the coefficients by the delta method.
   */
  Total total(TrainingSample sample) {
    DoubleSummaryStatistics expected = new DoubleSummaryStatistics();
    DoubleSummaryStatistics chance = new DoubleSummaryStatistics();
    RealVector gradient = new ArrayRealVector(penalties.length);
    sample.forEach(
        (predictors, group) -> {
          double variance = binomialVariance(predictors, group);
          expected.accept(group.persons() * probability(predictors));
          chance.accept(variance);
          IntStream.of(predictors).forEach(predictor -> gradient.addToEntry(predictor, variance));
        });
    return new Total(
        expected.getSum(), chance.getSum() + gradient.dotProduct(information.solve(gradient)));
  }
}
