package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.register.Draft;
import popreg.register.Origin;
import popreg.register.review.ClosingSpan;
import popreg.topology.DrivenRegister;

/** The checks on a real warehouse, in which forty people move on each of some days in March. */
class MacroChecksTest {
  private static final ClosingSpan APRIL =
      new ClosingSpan(LocalDate.parse("2022-03-31"), LocalDate.parse("2022-04-01"));

  private DrivenRegister register;
  private TestWarehouse warehouse;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
    warehouse = new TestWarehouse(directory);
    forEachPerson(person -> resident(person, "2021-12-31"));
    forEachPerson(person -> move(person, "2022-03-31", "0180").id("m"));
    register.closeThrough("2022-03-31");
    register.delivery(2);
  }

  @AfterEach
  void stop() {
    register.close();
    warehouse.close();
  }

  private void forEachPerson(Function<String, Draft> row) {
    IntStream.range(0, 40).forEach(number -> register.receive(row.apply("p" + number)));
  }

  private List<String> alarms() throws IOException {
    MacroChecks checks = new MacroChecks(warehouse.add(register).publish(), APRIL);
    return checks.alarms(checks.issuedFlows()).stream()
        .map(alarm -> alarm.rule().code() + " " + alarm.month())
        .toList();
  }

  @ParameterizedTest(name = "new id {0}")
  @ValueSource(strings = {"a", "z"})
  void aClosedMonthsFileThatComesAgainIsCaughtWhicheverCopyGetsTheFinding(String id)
      throws IOException {
    forEachPerson(person -> move(person, "2022-03-31", "0180").id(id));
    assertThat(alarms()).containsExactly("repeats 2022-04");

    register.withdraw(2);
    assertThat(alarms()).isEmpty();
  }

  @Test
  void soIsAFileAboutStrangers() throws IOException {
    forEachPerson(person -> death("x" + person, "2022-04-01"));

    assertThat(alarms()).containsExactly("held 2022-04");
  }

  @Test
  void andAProducerWhoseRecordsAreRejected() throws IOException {
    register.delivery(Origin.PRODUCER);
    forEachPerson(person -> death(person, "2022-04-01").id("m"));

    assertThat(alarms()).containsExactly("rejections 2022-04");
  }
}
