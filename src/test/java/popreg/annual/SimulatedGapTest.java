package popreg.annual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.ConfidenceInterval;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.RegisterTables;
import popreg.register.Sex;
import popreg.register.supplement.Education;
import popreg.simulation.GroundTruth;

class SimulatedGapTest {

  @Test
  void theGapBetweenLevelsOfEducationComesBackFromTheRegister(@TempDir Path directory)
      throws IOException {
    Map<String, LifeTable> tables = new HashMap<>();
    try (SealedRegister register = new SealedRegister(directory, 2023)) {
      SimulationInput.feed(register, 150_000, 1, 2024);
      RegisterTables.of(register.sealThrough(2024), Disclosure.EXACT)
          .forEachPeriod(
              period -> period.forEach(made -> tables.put(made.table().key(), made.table())));
    }

    for (Sex sex : Sex.values()) {
      LifeTable low = tables.get("2024/00/compulsory/" + sex);
      LifeTable high = tables.get("2024/00/post_secondary/" + sex);
      double truth =
          GroundTruth.lifeExpectancyAt30(sex, Education.POST_SECONDARY)
              - GroundTruth.lifeExpectancyAt30(sex, Education.COMPULSORY);
      double margin =
          Math.hypot(
              ConfidenceInterval.atStart(low).high() - low.lifeExpectancy(),
              ConfidenceInterval.atStart(high).high() - high.lifeExpectancy());
      assertThat(margin).as("small enough to tell the gap from none").isLessThan(truth / 2);
      assertThat(high.lifeExpectancy() - low.lifeExpectancy()).isCloseTo(truth, within(margin));
    }
  }
}
