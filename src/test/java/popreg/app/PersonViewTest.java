package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.move;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.report.answer.Answer;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

class PersonViewTest {
  private static final String SECRET_HOME =
      "municipality=2584 deso=2584C1010 property=Refuge dwelling=1101";

  @TempDir static Path directory;
  private static TestWarehouse warehouse;
  private static Generation generation;

  /** Eva fled from Erik with their child, and now lives with a brother and with Bo, her partner. */
  @BeforeAll
  static void fill() throws IOException {
    warehouse = new TestWarehouse(directory);
    try (DrivenRegister register = new DrivenRegister(directory, "2021-12", 1)) {
      register.receive(
          resident("eva", "2021-12-31")
              .with("property=Former partner=erik mother=gun previous=old-eva"),
          resident("old-eva", "2021-12-31").with("property=Former"),
          resident("erik", "2021-12-31").with("property=Former partner=eva"),
          move("erik", "2022-05-01", "1480").with("property=Own"),
          resident("gun", "2021-12-31").with("municipality=1280 property=Afar"),
          resident("child", "2021-12-31").with("property=Former mother=eva father=erik"),
          resident("brother", "2021-12-31").with("mother=gun " + SECRET_HOME),
          resident("bo", "2021-12-31").with(SECRET_HOME),
          resident("neighbour", "2021-12-31").with(SECRET_HOME),
          move("eva", "2022-03-01", "").with(SECRET_HOME),
          move("child", "2022-03-01", "").with(SECRET_HOME),
          notice("update", "child", "2022-03-05").with("dwelling=1102"),
          notice("update", "eva", "2022-04-01").with("protected=yes").id("flag"),
          notice("marriage", "eva", "2022-08-01").with("partner=bo"),
          resident("abroad", "2021-12-31").with("property=Refuge"),
          notice("emigration", "abroad", "2022-01-01").with("country=NO"),
          notice("update", "abroad", "2022-02-01").with("protected=yes"),
          resident("lifted", "2021-12-31").with("property=Open protected=yes"),
          notice("update", "lifted", "2022-02-01").with("protected=no"));
      addDistantRelatives(register);
      addNewNumbers(register);
      generation = warehouse.add(register).publish();
    }
  }

  /** Each of them lives with Eva, and no notification of either names the other. */
  private static void addDistantRelatives(DrivenRegister register) {
    register.receive(
        resident("cohabitant", "2021-12-31").with(SECRET_HOME),
        resident("baby", "2021-12-31").with("property=Foster mother=eva father=cohabitant"),
        resident("stepchild", "2021-12-31").with("father=bo " + SECRET_HOME),
        resident("grandchild", "2021-12-31").with("mother=child " + SECRET_HOME));
  }

  /**
   * Ann got a new number twice, and is protected only under the last. Her daughter names the first.
   * Per's protected son names a number that Per no longer has.
   */
  private static void addNewNumbers(DrivenRegister register) {
    register.receive(
        resident("ann-1", "2021-12-31").with("property=Childhood father=nils"),
        notice("deregistration", "ann-1", "2022-01-31"),
        resident("ann-2", "2022-02-01").with("property=Shelter previous=ann-1"),
        notice("deregistration", "ann-2", "2022-02-28"),
        resident("ann-3", "2022-03-01").with("property=Haven previous=ann-2 protected=yes"),
        resident("daughter", "2021-12-31").with("property=School mother=ann-1"),
        move("daughter", "2022-03-01", "0180").with("property=Haven"),
        resident("per-2", "2021-12-31").with("property=Cabin previous=per-1"),
        resident("son", "2021-12-31").with("property=Cabin father=per-1 protected=yes"),
        resident("circle-1", "2021-12-31").with("property=Round previous=circle-2"),
        resident("circle-2", "2021-12-31").with("property=Round previous=circle-1"));
  }

  @AfterAll
  static void close() {
    warehouse.close();
  }

  private static Answer show(PersonView view) {
    return view.show(
            generation,
            new AuditEntry.Actor("::1", "clerk", null),
            new AuditLog(directory, Clock.systemUTC()))
        .answer()
        .orElseThrow();
  }

  /** Both forms of the answer. */
  private static String text(String person, boolean showProtected) {
    Answer answer = show(new PersonView(person, null, null, showProtected));
    return answer.lines() + " " + answer.json();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          eva        | Refuge 2584 1101 Former 0180 erik gun old-eva "bo" | 1960-05-05
          child      | Refuge 2584 1101 1102 Former eva                   | erik
          brother    | Refuge 2584 1101                                   | gun
          bo         | Refuge 2584 1101                                   | resident
          erik       | Former eva                                         | Own
          old-eva    | Former                                             | resident
          abroad     | Refuge 0180 NO                                     | emigrated
          cohabitant | Refuge 2584 1101                                   | resident
          stepchild  | Refuge 2584 1101                                   | bo
          grandchild | Refuge 2584 1101                                   | child
          ann-1      | Childhood nils                                     | deregistration
          ann-2      | Shelter ann-1                                      | deregistration
          daughter   | Haven ann-1                                        | School
          per-2      | Cabin                                              | per-1
          """)
  void whatLeadsToAProtectedPersonIsHiddenUnlessItIsAskedFor(
      String person, String hidden, String shown) {
    assertThat(text(person, false))
        .doesNotContain(hidden.split(" "))
        .contains(shown, "\"details_hidden\":true");
    assertThat(text(person, true)).contains(hidden.split(" ")).contains("\"details_hidden\":false");
  }

  @ParameterizedTest
  @CsvSource({"gun, Afar", "neighbour, Refuge", "lifted, Open", "circle-1, Round"})
  void otherAddressesAreShown(String person, String property) {
    assertThat(text(person, false)).contains(property);
  }

  @Test
  void anEarlierDayDoesNotUndoTheProtection() {
    LocalDate before = LocalDate.parse("2022-03-15");

    assertThat(show(new PersonView("eva", before, before, false)).json().toString())
        .doesNotContain("Refuge", "Former");
  }

  @Test
  void anIdThatIsAHashOfTheAddressIsHiddenToo() {
    assertThat(show(new PersonView("eva", null, null, false)).json().findValuesAsText("id"))
        .containsExactly("hidden-1", "hidden-2", "flag", "hidden-3");
  }

  @Test
  void theAuditLogTellsWhetherProtectedDetailsWereShown() throws IOException {
    Files.deleteIfExists(directory.resolve("audit.log"));
    text("eva", false);
    text("child", true);
    text("neighbour", true);

    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .map(line -> line.replaceAll(".*\"action\":\"(\\w+)\".*", "$1"))
        .containsExactly("person", "protected_person", "person");
    assertThat(directory.resolve("audit.log")).content().doesNotContain("eva", "child");
  }
}
