package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.History;
import popreg.register.figures.MunicipalRelease;
import popreg.register.recount.Recount;
import popreg.tables.Precision;
import popreg.tables.Tables;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class RandomWithdrawalsTest {

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theTopologyItsPreviewsAndTheWarehouseAgreeWithAPlainRecount(
      long seed, @TempDir Path directory) throws IOException {
    RandomDeliveries sequence = new RandomDeliveries(seed, 20, true);
    int wait = (int) (seed % 3);
    try (DrivenRegister register =
            new DrivenRegister(directory, RandomDeliveries.START.toString(), wait);
        TestWarehouse warehouse = new TestWarehouse(directory)) {
      Random random = new Random(seed);
      for (RandomDeliveries.Action action : sequence.actions()) {
        play(action, register, random);
        if (random.nextBoolean()) {
          warehouse.add(register);
        }
        if (seed % 2 == 0 && random.nextInt(4) == 0) {
          register.forgetMonths();
        }
      }

      Map<String, Recount.Person> persons = sequence.persons(RandomDeliveries.END);
      RandomHistoriesTest.assertRecount(register, persons, wait);
      Map<String, History> histories = new TreeMap<>();
      Generation generation = warehouse.add(register).publish();
      generation
          .histories()
          .forEachPerson(person -> histories.put(person.person(), person.history()));
      assertThat(histories)
          .hasSameSizeAs(persons)
          .allSatisfy((person, history) -> assertThat(history).isEqualTo(register.history(person)));

      AnyDayChecks checks =
          new AnyDayChecks(new Tables(generation, Precision.EXACT), persons.values());
      for (int pair = 0; pair < 12; pair++) {
        checks.assertRecount(random);
      }
      checks.assertReleases(random);
      checks.assertRunningMonths(register.runningCounts());
    }
  }

  /** Half of the withdrawals have not been through the histories when the next entries come. */
  private static void play(RandomDeliveries.Action action, DrivenRegister register, Random random) {
    if (action instanceof RandomDeliveries.Deliver delivery) {
      delivery.rows().forEach(register.delivery(delivery.number())::receive);
    } else if (action instanceof RandomDeliveries.TakeBack withdrawal) {
      register.beginWithdrawal(withdrawal.number());
      if (random.nextBoolean()) {
        register.finishWork();
      }
    } else if (action instanceof RandomDeliveries.CloseThrough closing) {
      boolean previewed = register.control().marker().sequence() > 0 && random.nextBoolean();
      Map<YearMonth, List<MunicipalRelease>> preview = Map.of();
      if (previewed) {
        register.finishWork();
        preview = register.preview(closing.day());
      }
      register.closeThrough(closing.day().toString());
      assertThat(register.releases()).containsAllEntriesOf(preview);
    }
  }
}
