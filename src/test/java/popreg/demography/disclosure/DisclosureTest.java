package popreg.demography.disclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.IntSummaryStatistics;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.PerturbationTable;
import popreg.register.RecordKeys;
import popreg.register.figures.Tally;

class DisclosureTest {
  private static final int TRIALS = 200_000;
  private static final Disclosure PROTECTED = Disclosure.protectedBy(PerturbationTable.USUAL);

  @ParameterizedTest(name = "count {0}")
  @ValueSource(longs = {1, 2, 3, 4, 10, 10_000_000})
  void noiseIsWithinThreeUnbiasedAndOftenThere(long count) {
    IntSummaryStatistics noise = new IntSummaryStatistics();
    int unchanged = 0;
    Random random = new Random(count);
    for (int trial = 0; trial < TRIALS; trial++) {
      int change = (int) (PROTECTED.count(new Tally(count, random.nextInt())) - count);
      noise.accept(change);
      unchanged += change == 0 ? 1 : 0;
    }

    assertThat(noise.getMin()).isEqualTo(Math.max(-3, -count));
    assertThat(noise.getMax()).isEqualTo(3);
    assertThat(noise.getAverage()).isCloseTo(0, within(0.01));
    assertThat(unchanged).isLessThan(TRIALS * 6 / 10);
  }

  /** The squares sum up the table, which must never change. */
  @ParameterizedTest(name = "count {0}")
  @CsvSource({"1, 136", "2, 188", "3, 194"})
  void overEvenlySpreadKeysTheNoiseSumsToExactlyZero(long count, int sumOfSquares) {
    int[] noises =
        IntStream.range(0, 100)
            .map(
                percentile ->
                    PerturbationTable.USUAL.noise(
                        count, (int) (long) ((percentile + 0.5) / 100 * 0x1p32)))
            .toArray();

    assertThat(IntStream.of(noises).sum()).isZero();
    assertThat(IntStream.of(noises).map(noise -> noise * noise).sum()).isEqualTo(sumOfSquares);
  }

  /** Format 1 chose the noise by the key's whole percentile, and its registers keep their noise. */
  @Test
  void theKeysOnEitherSideOfEachPercentileGetTheReleasedNoise() {
    int[][] upTo = {{0, 0, 46, 72, 86, 96}, {0, 16, 38, 66, 84, 96}, {4, 14, 35, 65, 86, 96}};
    for (int count = 1; count <= 3; count++) {
      for (long key :
          LongStream.range(1, 100)
              .flatMap(p -> LongStream.rangeClosed((p << 32) / 100 - 1, (p << 32) / 100 + 1))
              .toArray()) {
        assertThat(PerturbationTable.USUAL.noise(count, (int) key))
            .isEqualTo(
                IntStream.of(upTo[count - 1]).filter(bound -> bound <= (key * 100) >>> 32).count()
                    - 3);
      }
    }
  }

  @ParameterizedTest(name = "{0} behind it")
  @CsvSource({"96, 1.7", "97, 1.2"})
  void aHeadlineIsExactWhereItsPerturbedCountIsAHundredAndIsAlwaysRounded(
      long count, double shown) {
    Tally plusThree = new Tally(count, -1);

    assertThat(
            PROTECTED.headline(
                plusThree, 1, way -> OptionalDouble.of(way.isExact() ? 1.234 : 1.678)))
        .hasValue(shown);
    assertThat(
            PROTECTED.headline(
                plusThree, 1, way -> way.isExact() ? OptionalDouble.of(1) : OptionalDouble.empty()))
        .isEmpty();
    assertThat(Disclosure.EXACT.headline(plusThree, 1, way -> OptionalDouble.of(1.234)))
        .hasValue(1.234);
  }

  @Test
  void zeroStaysZeroWhateverItsKey() {
    assertThat(new Random(1).ints(10_000).mapToLong(key -> PROTECTED.count(new Tally(0, key))))
        .containsOnly(0L);
  }

  @Test
  void theRecordKeysOfNeighbouringNumbersGiveUnbiasedNoise() {
    RecordKeys keys = new RecordKeys(new byte[] {7});

    assertThat(
            IntStream.range(0, 50_000)
                .mapToLong(n -> PROTECTED.count(new Tally(1, keys.of("p" + n))))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.02));
  }

  @Test
  void peopleWhoAreTakenAwayGetTheNoiseThatTheyHadWhenAdded() {
    Random random = new Random(2);
    for (int trial = 0; trial < 1000; trial++) {
      Tally people = new Tally(1 + random.nextInt(5), random.nextInt());
      assertThat(PROTECTED.count(people.times(-1))).isEqualTo(-PROTECTED.count(people));
    }
  }
}
