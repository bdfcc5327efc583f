package popreg.simulation;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.SplittableRandom;
import popreg.register.Sex;

/** Every random choice of a simulation, from one seed. */
final class SeededRandom {
  private final SplittableRandom random;

  SeededRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  /** A separate generator, whose use does not change what this one gives later. */
  SeededRandom split() {
    return new SeededRandom(random.nextLong());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Draws a whole number in a range that includes both ends. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  double exponential(double mean) {
    return -mean * StrictMath.log(1 - random.nextDouble());
  }

  /** An exponentially distributed wait, in whole days. */
  int days(double mean) {
    return (int) exponential(mean);
  }

  LocalDate dayIn(YearMonth month) {
    return month.atDay(between(1, month.lengthOfMonth()));
  }

  Sex sex(double shareOfMales) {
    return chance(shareOfMales) ? Sex.M : Sex.F;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A position in the array, with a probability in proportion to its weight. */
  int weighted(double[] weights) {
    double left = random.nextDouble();
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    int position = 0;
    for (left *= total; position < weights.length - 1 && left >= weights[position]; position++) {
      left -= weights[position];
    }
    return position;
  }
}
