package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.resident;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;
import popreg.warehouse.WorkList;

class WorkListViewTest {
  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  /** Eva is protected, and lives with her child. Each of the three has a move that is held. */
  @BeforeAll
  static void fill() throws IOException {
    warehouse = new TestWarehouse(directory);
    try (DrivenRegister register = new DrivenRegister(directory, "2021-12", 1)) {
      register.receive(
          resident("eva", "2021-12-31").with("protected=yes"),
          resident("child", "2021-12-31").with("mother=eva"),
          resident("bo", "2021-12-31").id("r"));
      register
          .delivery(2)
          .receive(death("bo", "2022-01-10").id("r"), death("eva", "2022-01-10").id("e"));
      for (String person : List.of("bo", "child", "eva")) {
        register.receive(move(person, "2021-12-01", "2584"));
      }
      register
          .delivery(3)
          .receive(
              move("eva", "2022-01-10", "2584").id("e"),
              move("stranger", "2022-01-10", "0380").id("s"));
      register.delivery(4).receive(move("gone", "2022-01-10", "0380"));
      register.withdraw(4);
      generation = warehouse.add(register).publish();
    }
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static JsonNode show(
      List<String> effects, Long delivery, String person, int limit, boolean showProtected) {
    return new WorkListView(
            new WorkList.Filter(List.of(), effects, delivery, person, limit, showProtected))
        .show(
            generation,
            new AuditEntry.Actor("::1", "clerk", null),
            new AuditLog(directory, Clock.systemUTC()))
        .json();
  }

  @Test
  void eachKindIsCountedBeyondTheLimitAndHasARemedy() {
    JsonNode list = show(List.of(), null, null, 1, false);

    assertThat(list.get("kinds").findValuesAsText("rule"))
        .containsExactly("not_resident", "id_reused");
    assertThat(list.get("kinds").findValuesAsText("count")).containsExactly("4", "2");
    assertThat(list.get("kinds").findValuesAsText("remedy")).hasSize(2).doesNotContain("");
    assertThat(list.get("findings").findValuesAsText("line")).containsExactly("6");
    assertThat(list.get("rejections")).hasSize(1);
  }

  @Test
  void theFiltersNarrowIt() {
    assertThat(show(List.of("held"), 3L, null, 9, false).findValuesAsText("person"))
        .containsExactly("stranger");
    assertThat(show(List.of("rejected"), null, "bo", 9, false).findValuesAsText("line"))
        .containsExactly("4");
    assertThatThrownBy(() -> show(List.of("hled"), null, null, 9, false))
        .hasMessageContaining("one of held, warning, rejected");
  }

  @Test
  void nothingTiesAProtectedPersonOrARelativeToAFileOrAContentHash() {
    JsonNode findings = show(List.of("held"), null, null, 9, false).get("findings");

    assertThat(findings)
        .filteredOn(finding -> finding.has("file"))
        .extracting(finding -> finding.get("person").asText())
        .containsExactly("bo", "stranger");
    assertThat(findings.findValuesAsText("id")).containsSequence("hidden", "hidden");
    assertThat(show(List.of(), 2L, null, 9, false).findValuesAsText("person"))
        .containsExactly("bo");
    assertThat(show(List.of(), null, "eva", 9, false).findValuesAsText("file")).isEmpty();
    assertThat(show(List.of(), null, "eva", 9, true).findValuesAsText("file")).hasSize(2);
  }

  @Test
  void theLookIsAuditedWithoutTheNumber() throws IOException {
    show(List.of(), null, "stranger", 9, false);

    assertThat(Files.readString(directory.resolve("audit.log")))
        .contains("\"action\":\"findings\"")
        .doesNotContain("stranger");
  }

  @Test
  void aPersonsNotificationsNameTheirOriginUnlessThePersonIsConcealed() {
    Function<String, JsonNode> person =
        id ->
            new PersonView(id, null, null, false)
                .show(
                    generation,
                    AuditEntry.Actor.ofCommand(),
                    new AuditLog(directory, Clock.systemUTC()))
                .answer()
                .orElseThrow()
                .json();

    assertThat(person.apply("bo").findValuesAsText("delivery")).containsExactly("2", "1");
    assertThat(person.apply("bo").findValuesAsText("line")).containsExactly("6", "3");
    assertThat(person.apply("child").toString()).doesNotContain("test.csv", "delivery");
  }
}
