package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.register.Draft.annulment;
import static popreg.register.Draft.birth;
import static popreg.register.Draft.death;
import static popreg.register.Draft.move;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.register.AddressType;
import popreg.register.Coded;
import popreg.register.Draft;
import popreg.register.Grounds;
import popreg.register.KnownNotification;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.simulation.Simulation;
import popreg.topology.DrivenRegister;

/** The warehouse's histories against those in the topology's store. */
class HistoriesTest {
  @TempDir Path directory;
  private DrivenRegister register;
  private TestWarehouse warehouse;

  @BeforeEach
  void start() throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
    warehouse = new TestWarehouse(directory);
  }

  @AfterEach
  void stop() {
    register.close();
    warehouse.close();
  }

  private Histories histories() throws IOException {
    return warehouse.add(register).publish().histories();
  }

  /** Checks the history against the topology's, and gives each entry's id and known day. */
  private List<String> knownDays(String person) throws IOException {
    List<KnownNotification> entries = histories().of(person).orElseThrow().entries();
    assertThat(entries).isEqualTo(register.history(person).entries());
    return entries.stream().map(entry -> entry.notification().id() + " " + entry.known()).toList();
  }

  @Test
  void aRepeatCountsOnceAndKeepsItsFirstKnownDay() throws IOException {
    register.receive(
        resident("anna", "2021-12-31").id("r"), move("anna", "2022-01-10", "0380").id("m"));
    register.closeThrough("2022-02-28");
    register.receive(move("anna", "2022-01-10", "0380").id("m"));

    assertThat(knownDays("anna")).containsExactly("r 2021-12-31", "m 2022-01-10");
  }

  @Test
  void aReusedIdLeavesTheFirstNotificationStanding() throws IOException {
    register.receive(
        resident("anna", "2021-12-31").id("r"),
        move("anna", "2022-01-10", "0380").id("m"),
        death("anna", "2022-01-20").id("m"),
        resident("eva", "2021-12-31").id("m"));
    List<String> arrived = new ArrayList<>();
    histories()
        .forEachPerson(
            person ->
                person.replay(
                    (each, rejected) ->
                        arrived.add(
                            rejected.map(Coded::code).orElse(each.notification().type().code()))));

    assertThat(knownDays("anna")).containsExactly("r 2021-12-31", "m 2022-01-10");
    assertThat(knownDays("eva")).containsExactly("m 2021-12-31");
    assertThat(arrived).containsExactly("resident", "move", "id_reused", "resident");
  }

  @Test
  void whatArrivesAfterAClosingIsKnownNoEarlierThanTheNextDay() throws IOException {
    register.receive(resident("anna", "2021-12-31").id("r").notified("2022-03-15"));
    register.closeThrough("2022-01-31");
    histories();
    register.receive(move("anna", "2022-01-10", "0380").id("late"));
    register.closeThrough("2022-02-28");
    register.receive(
        annulment("anna", "late", "2022-02-05").id("annulled"),
        death("anna", "2022-02-10").id("timely").notified("2022-03-05"));

    assertThat(knownDays("anna"))
        .containsExactly(
            "r 2021-12-31", "late 2022-02-01", "annulled 2022-03-01", "timely 2022-03-05");
  }

  @Test
  void everyFieldOfANotificationIsKept() throws IOException {
    register.receive(
        notice("immigration", "o'hara", "2022-01-05")
            .id("i")
            .notified("2022-01-07")
            .with(
                "sex=M birth_date=1980-02-29 birth_country=IE citizenship=GB civil_status=married mother=m father=f partner=p protected=yes immigration_date=2001-01-01 municipality=0180 deso=0180C1010 property=Eken dwelling=1101 country=NO")
            .with("grounds=" + Grounds.values()[0].code())
            .with("address_type=" + AddressType.values()[0].code()),
        birth("child", "2022-01-06").id("b"));

    assertThat(knownDays("o'hara")).containsExactly("i 2022-01-07");
    assertThat(knownDays("child")).containsExactly("b 2022-01-06");
    assertThat(histories().of("nobody")).isEmpty();
  }

  @Test
  void simulatedDeliveriesWithRepeatsAndClosingsGiveTheSameHistories() throws IOException {
    NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
    Random random = new Random(1);
    List<Notification> sent = new ArrayList<>();
    Simulation.run(
        100,
        2,
        2023,
        1,
        (month, notifications) -> {
          notifications
              .map(n -> reader.read(field -> field.textIn(n)))
              .forEachOrdered(
                  n -> {
                    sent.add(n);
                    register.receive(n);
                    register.receive(sent.get(random.nextInt(sent.size())));
                  });
          if (month.getMonthValue() % 4 == 0) {
            // This closes days whose notifications have yet to come.
            register.closeThrough(month.plusMonths(1).atDay(15).toString());
            warehouse.add(register);
          }
        });
    Histories histories = histories();

    for (String person : sent.stream().map(Notification::person).distinct().toList()) {
      assertThat(histories.of(person).orElseThrow().entries())
          .isEqualTo(register.history(person).entries());
    }
  }
}
