package popreg.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.OTHER_MAN;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.civilStatus;
import static popreg.intake.NavetXml.exit;
import static popreg.intake.NavetXml.extract;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;
import static popreg.intake.NavetXml.relation;
import static popreg.intake.NavetXml.write;
import static popreg.register.figures.Measure.ADJUSTMENT;
import static popreg.register.figures.Measure.BIRTHS;
import static popreg.register.figures.Measure.DEATHS;
import static popreg.register.figures.Measure.EMIGRATIONS;
import static popreg.register.figures.Measure.IMMIGRATIONS;
import static popreg.register.figures.Measure.MARRIAGES;
import static popreg.register.figures.Measure.MOVES_IN;
import static popreg.register.figures.Measure.MOVES_OUT;
import static popreg.register.figures.Measure.POPULATION;
import static popreg.register.figures.Measure.WIDOWHOODS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.intake.RecordingListener;
import popreg.intake.tabular.Mapping;
import popreg.register.Age;
import popreg.register.CivilStatus;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.PersonState;
import popreg.register.PersonalDetails;
import popreg.register.Sex;
import popreg.register.Timeline;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;

/**
 * Navet files through the real topology. A married couple lives in Stockholm at the end of 2021.
 */
class NavetStoriesTest {
  private static final String NO_EXIT = "<Avregistrering xsi:nil=\"true\"/>";
  private static final String WHOLE = "totalpost=\"J\"";

  @TempDir Path directory;
  private final RecordingListener taken = new RecordingListener("SE");
  private DrivenRegister register;

  @BeforeEach
  void theFirstExtract() throws IOException {
    register = new DrivenRegister(directory, "2021-12", 1);
    String home = address("20100101", "0180") + civilStatus("G", "20100601");
    deliver(
        extract(
            record(
                WOMAN,
                "20211231",
                in("Namn/Fornamn", "Förnamnet")
                    + home
                    + in("Adresser/Folkbokforingsadress/Utdelningsadress2", "Gatan 1")
                    + relation("M", MAN, "", "")),
            record(MAN, "20211231", home + relation("M", WOMAN, "", ""))));
  }

  @AfterEach
  void stop() {
    register.close();
  }

  private void deliver(String xml) throws IOException {
    int before = taken.notifications.size();
    taken.read(Mapping.NONE, write(directory.resolve("navet.xml"), xml));
    taken.notifications.subList(before, taken.notifications.size()).forEach(register::receive);
  }

  private void change(String... records) throws IOException {
    deliver(changes(2, records));
  }

  private List<Long> figures(
      String release, String month, String municipality, Measure... measures) {
    Figures figures =
        municipality.isEmpty()
            ? register.figures(release, month)
            : register.figures(release, month, municipality);
    return Stream.of(measures).map(figures::count).toList();
  }

  private PersonState now(String person) {
    return Timeline.of(
            taken.notifications.stream()
                .filter(news -> news.person().equals(person))
                .distinct()
                .toList())
        .on(Draft.TODAY);
  }

  @Test
  void namesAndStreetAddressesAreNotKept() {
    assertThat(taken.navet.toString() + taken.notifications)
        .contains(WOMAN, "0180")
        .doesNotContain("Förnamnet", "Gatan");
  }

  @Test
  void aDeathCorrectedToAnotherYearAfterTheSurvivorHasRemarried() throws IOException {
    change(
        record(MAN, "20221222", exit("AV", "20221220")),
        record(WOMAN, "20221222", civilStatus("Ä", "20221220") + relation("M", MAN, "AS", "")),
        record(
            WOMAN, "20230603", civilStatus("G", "20230601") + relation("M", OTHER_MAN, "NY", "")));
    register.closeThrough("2023-07-31");
    change(record(MAN, "20230810", in("Avregistrering/Avregistreringsdatum", "20230105")));
    register.closeThrough("2024-01-31");

    assertThat(figures("2022-12", "2022-12", "", POPULATION, DEATHS, WIDOWHOODS))
        .containsExactly(1L, 1L, 1L);
    assertThat(figures("2023-06", "2023-01", "", POPULATION, DEATHS, ADJUSTMENT))
        .containsExactly(1L, 0L, 0L);
    assertThat(figures("2023-12", "2023-01", "", POPULATION, DEATHS, ADJUSTMENT))
        .containsExactly(1L, 1L, 1L);
    assertThat(figures("2023-12", "2023-06", "", MARRIAGES)).containsExactly(1L);
    assertThat(now(WOMAN).personal())
        .extracting(PersonalDetails::civilStatus, PersonalDetails::partner)
        .containsExactly(CivilStatus.MARRIED, OTHER_MAN);
    assertThat(register.findings()).isEmpty();
  }

  @Test
  void twoMunicipalitiesMergeWithoutAMove() throws IOException {
    change(record(MAN, "20220105", address("20220104", "0181")));
    register.receive(Draft.notice("update", MAN, "2022-03-01").with("municipality=0199"));
    change(record(WOMAN, "20220301", in("Folkbokforing/KommunKod", "99")));
    register.closeThrough("2022-04-30");

    assertThat(figures("2022-03", "2022-03", "0199", POPULATION, MOVES_IN, ADJUSTMENT))
        .containsExactly(2L, 0L, 2L);
    for (String old : List.of("0180", "0181")) {
      assertThat(figures("2022-03", "2022-03", old, POPULATION, MOVES_OUT, ADJUSTMENT))
          .containsExactly(0L, 0L, -1L);
    }
  }

  @Test
  void someoneWhoseOldMoveIsAnnulledAfterEmigratingStaysEmigrated() throws IOException {
    change(
        record(MAN, "20220203", address("20220201", "1480")),
        record(MAN, "20220403", exit("UV", "20220401")),
        record(MAN, "20220610", address("20100101", "0180")));
    register.closeThrough("2022-07-31");

    assertThat(figures("2022-04", "2022-04", "1480", EMIGRATIONS)).containsExactly(1L);
    assertThat(figures("2022-06", "2022-02", "", MOVES_OUT)).containsExactly(0L);
    assertThat(figures("2022-06", "2022-04", "0180", POPULATION, EMIGRATIONS))
        .containsExactly(1L, 1L);
    assertThat(figures("2022-06", "2022-06", "", POPULATION)).containsExactly(1L);
    assertThat(now(MAN).status()).isEqualTo(PersonState.Status.EMIGRATED);
  }

  @Test
  void aRelativesDeathIsNotThePersons() throws IOException {
    change(
        record(WOMAN, "20220203", relation("B", OTHER_MAN, "", exit("AV", "20220201"))),
        record(MAN, "20220203", relation("M", WOMAN, "", exit("AV", "20220201"))));
    register.closeThrough("2022-03-31");

    assertThat(figures("2022-02", "2022-02", "", POPULATION, DEATHS)).containsExactly(2L, 0L);
    assertThat(taken.rejections).isEmpty();
  }

  @Test
  void aBirthOn29February() throws IOException {
    String child = "202002292387";
    try (DrivenRegister leap =
        new DrivenRegister(Files.createDirectory(directory.resolve("leap")), "2020-01", 1)) {
      change(record(child, "20200302", WHOLE, address("20200229", "0180")));
      taken.notifications.stream()
          .filter(news -> news.person().equals(child))
          .forEach(leap::receive);
      leap.receive(Draft.death("200229-2387", "2021-02-28"));
      leap.closeThrough("2021-03-31");

      assertThat(leap.figures("2020-12", "2020-02").count(BIRTHS)).isOne();
      assertThat(leap.figures("2021-02", "2021-02").count(DEATHS)).isOne();
    }
    assertThat(now(child))
        .extracting(PersonState::sex, PersonState::birthDate)
        .containsExactly(Sex.F, LocalDate.parse("2020-02-29"));
    assertThat(
            Stream.of("2021-02-28", "2021-03-01")
                .map(day -> Age.on(LocalDate.parse(day), now(child).birthDate())))
        .containsExactly(0, 1);
  }

  @Test
  void aRemovedDeregistrationIsAnnulledButAReturnIsAnImmigration() throws IOException {
    change(
        record(MAN, "20220203", exit("AV", "20220201")),
        record(WOMAN, "20220203", exit("OB", "20220201")),
        record(MAN, "20220303", NO_EXIT),
        record(
            WOMAN,
            "20220303",
            NO_EXIT + address("20220301", "1480") + in("Invandring/Invandringsdatum", "20220301")));
    register.closeThrough("2022-04-30");

    assertThat(figures("2022-03", "2022-02", "", POPULATION, DEATHS, EMIGRATIONS))
        .containsExactly(1L, 0L, 1L);
    assertThat(figures("2022-03", "2022-03", "1480", POPULATION, IMMIGRATIONS))
        .containsExactly(1L, 1L);
  }

  @Test
  void aNewNumberIsTheSamePersonAndNoFlow() throws IOException {
    change(
        record(MAN, "20220203", in("HanvisningsPersonNr", OTHER_MAN) + exit("GN", "20220115")),
        record(
            OTHER_MAN,
            "20220203",
            WHOLE,
            in("HanvisningsPersonNr", MAN) + address("20100101", "0180")));
    register.closeThrough("2022-03-31");

    assertThat(figures("2022-02", "2022-01", "", POPULATION)).containsExactly(2L);
    assertThat(figures("2022-02", "2022-02", "", POPULATION, ADJUSTMENT, MOVES_IN))
        .containsExactly(2L, 0L, 0L);
    assertThat(now(OTHER_MAN).previous()).isEqualTo(MAN);
  }

  @Test
  void movesIntoAndOutOfTheOrderedArea() throws IOException {
    change(
        record(OTHER_MAN, "20220203", WHOLE, address("20220201", "0180"))
            .replace(
                "</Personpost>", "</Personpost>" + in("Historik", address("20000101", "1480"))),
        record(WOMAN, "20220210", in("Folkbokforing/LanKod", "99")));
    register.closeThrough("2022-03-31");

    assertThat(figures("2022-02", "2022-02", "0180", POPULATION, MOVES_IN, MOVES_OUT, ADJUSTMENT))
        .containsExactly(2L, 1L, 1L, 0L);
    assertThat(figures("2022-02", "2022-02", "1480", MOVES_OUT)).containsExactly(1L);
    assertThat(now(WOMAN).personal().isProtected()).isTrue();
  }

  @Test
  void aPartialDateCountsInItsMiddleUntilItIsFilledIn() throws IOException {
    change(record(MAN, "20220820", exit("AV", "20220000")));
    register.closeThrough("2022-08-31");
    change(record(MAN, "20220905", exit("AV", "20220310")));
    register.closeThrough("2022-09-30");

    assertThat(taken.warnings).singleElement().asString().contains("partial date");
    assertThat(figures("2022-07", "2022-07", "", DEATHS)).containsExactly(1L);
    assertThat(figures("2022-08", "2022-07", "", DEATHS)).containsExactly(0L);
    assertThat(figures("2022-08", "2022-03", "", DEATHS)).containsExactly(1L);
  }

  @Test
  void aFileReadAgainAfterLaterOnesDoesNothing() throws IOException {
    String first = record(MAN, "20220203", address("20220201", "1480"));
    change(first);
    change(record(MAN, "20220303", address("20220301", "1280")));
    Set<Notification> before = Set.copyOf(taken.notifications);
    change(first);

    assertThat(taken.notifications).hasSameElementsAs(before);
    assertThat(taken.rejections).isEmpty();
    assertThat(taken.navet.get(MAN)).hasSize(3);
  }

  @Test
  void aRepeatedExtractDoesNotShieldAMoveFromItsAnnulment() throws IOException {
    change(record(MAN, "20220203", address("20220201", "1480")));
    deliver(
        extract(
            record(
                MAN,
                "20220301",
                address("20220201", "1480")
                    + civilStatus("G", "20100601")
                    + relation("M", WOMAN, "", ""))));
    change(record(MAN, "20220310", address("20100101", "0180")));
    register.closeThrough("2022-04-30");

    assertThat(figures("2022-03", "2022-02", "", MOVES_OUT)).containsExactly(0L);
    assertThat(figures("2022-03", "2022-03", "0180", POPULATION, ADJUSTMENT))
        .containsExactly(2L, 0L);
  }

  @Test
  void newsOnTheDayOfAnExtractIsNotLost() throws IOException {
    change(record(MAN, "20211231", exit("AV", "20211229")));

    assertThat(now(MAN).status()).isEqualTo(PersonState.Status.DEAD);
  }

  @Test
  void returnsToTheAreaAfterTimeThatTheReceiverMissed() throws IOException {
    String immigrated = in("Invandring/Invandringsdatum", "20220401");
    change(
        record(MAN, "20220203", exit("UV", "20220201")),
        record(WOMAN, "20220203", address("20220201", "0380")),
        record(WOMAN, "20220403", WHOLE, address("20220401", "0180") + immigrated),
        record(MAN, "20220603", WHOLE, address("20220601", "0180") + immigrated),
        record(OTHER_MAN, "20220503", civilStatus("G", "20220501")),
        record(OTHER_MAN, "20220603", WHOLE, address("20220601", "0180")));
    register.closeThrough("2022-07-31");

    assertThat(figures("2022-06", "2022-04", "0180", POPULATION, IMMIGRATIONS))
        .containsExactly(1L, 1L);
    assertThat(figures("2022-06", "2022-06", "0180", POPULATION, MOVES_IN)).containsExactly(3L, 2L);
  }

  @Test
  void aNewNumberDoesNotBringAnEmigrantBack() throws IOException {
    change(
        record(MAN, "20220203", exit("UV", "20220201")),
        record(MAN, "20220403", exit("GN", "20220401")),
        record(
            OTHER_MAN,
            "20220403",
            WHOLE,
            in("HanvisningsPersonNr", MAN) + exit("UV", "20220201") + address("20100101", "0180")));
    register.closeThrough("2022-05-31");

    assertThat(figures("2022-04", "2022-02", "", POPULATION, EMIGRATIONS)).containsExactly(1L, 1L);
  }

  @Test
  void anAddressThatAnExitClearedComesBackWithoutAMove() throws IOException {
    change(
        record(MAN, "20220203", address("20220201", "1480")),
        record(MAN, "20220303", exit("AV", "20220301") + "<Folkbokforing xsi:nil=\"true\"/>"),
        record(MAN, "20220310", NO_EXIT + address("20220201", "1480")));
    register.closeThrough("2022-04-30");

    assertThat(figures("2022-03", "2022-02", "", MOVES_OUT, Measure.MOVES_WITHIN))
        .containsExactly(1L, 0L);
  }
}
