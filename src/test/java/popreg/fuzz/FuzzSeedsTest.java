package popreg.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the fuzz targets working between the runs of the fuzzer. */
class FuzzSeedsTest {
  @ParameterizedTest
  @EnumSource
  void aTargetPassesItsSeedsAndAnEmptyInput(FuzzTarget target) throws Exception {
    assertThat(target.seeds())
        .isNotEmpty()
        .allSatisfy(seed -> assertThatCode(() -> target.run(seed)).doesNotThrowAnyException());
    assertThatCode(() -> target.run(new byte[0])).doesNotThrowAnyException();
  }
}
