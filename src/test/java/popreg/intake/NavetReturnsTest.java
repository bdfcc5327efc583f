package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.OTHER_MAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.exit;
import static popreg.intake.NavetXml.extract;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.intake.tabular.Mapping;
import popreg.register.Notification;
import popreg.register.Step;
import popreg.register.Timeline;

/**
 * Who is an immigrant, and when a record was notified. A man lives in Stockholm at the end of 2021.
 */
class NavetReturnsTest {
  private static final String NO_EXIT = "<Avregistrering xsi:nil=\"true\"/>";
  private static final String WHOLE = "totalpost=\"J\"";
  private static final String EXTRACT =
      extract(record(MAN, "20211231", address("20100101", "0180")));
  private static final String LEFT = record(MAN, "20220203", exit("UV", "20220201"));
  private static final String HOME_AGAIN = address("20220601", "1480");
  private static final String IMMIGRATED = in("Invandring/Invandringsdatum", "20220601");
  private static final String RENUMBERED =
      record(MAN, "20220603", in("HanvisningsPersonNr", OTHER_MAN) + exit("GN", "20220602"));
  private static final String NEW_NUMBER =
      record(
          OTHER_MAN, "20220603", WHOLE, in("HanvisningsPersonNr", MAN) + HOME_AGAIN + IMMIGRATED);

  @TempDir Path directory;
  private final RecordingListener taken = new RecordingListener("SE");

  private void deliver(String... files) throws IOException {
    for (String text : files) {
      taken.read(Mapping.NONE, NavetXml.write(directory.resolve("in"), text));
    }
    assertThat(taken.rejections).isEmpty();
  }

  private List<String> flows() {
    return Stream.of(MAN, OTHER_MAN, NavetXml.WOMAN)
        .map(
            person ->
                Timeline.of(
                    taken.notifications.stream()
                        .filter(news -> news.person().equals(person))
                        .distinct()
                        .toList()))
        .flatMap(timeline -> timeline.steps().stream())
        .filter(Step::flow)
        .map(step -> step.notification().type().code() + " " + step.day())
        .toList();
  }

  static Stream<Arguments> returns() {
    String leftInAFile =
        "person,type,date\n" + MAN + ",resident,2021-12-31\n" + MAN + ",emigration,2022-02-01\n";
    return Stream.of(
        Arguments.of(
            "a change",
            List.of(EXTRACT, changes(2, LEFT, record(MAN, "20220603", NO_EXIT + HOME_AGAIN)))),
        Arguments.of(
            "a whole record",
            List.of(EXTRACT, changes(2, LEFT, record(MAN, "20220603", WHOLE, HOME_AGAIN)))),
        Arguments.of(
            "of someone untraceable",
            List.of(
                EXTRACT,
                changes(
                    2, LEFT.replace("UV", "OB"), record(MAN, "20220603", NO_EXIT + HOME_AGAIN)))),
        Arguments.of(
            "with an old immigration's date",
            List.of(
                EXTRACT,
                changes(
                    2,
                    LEFT,
                    record(
                        MAN,
                        "20220603",
                        NO_EXIT + HOME_AGAIN + IMMIGRATED.replace("2022", "1999"))))),
        Arguments.of(
            "in two records",
            List.of(
                EXTRACT,
                changes(
                    2,
                    LEFT,
                    record(MAN, "20220603", HOME_AGAIN),
                    record(MAN, "20220604", NO_EXIT)))),
        Arguments.of(
            "after leaving in a table",
            List.of(leftInAFile, changes(2, record(MAN, "20220603", NO_EXIT + HOME_AGAIN)))),
        Arguments.of(
            "under a new number",
            List.of(EXTRACT, changes(2, LEFT), changes(3, RENUMBERED, NEW_NUMBER))),
        Arguments.of(
            "under a new number that comes first",
            List.of(EXTRACT, changes(2, LEFT), changes(3, NEW_NUMBER, RENUMBERED))),
        Arguments.of(
            "under a new number with no date",
            List.of(EXTRACT, changes(2, LEFT, NEW_NUMBER.replace(IMMIGRATED, "")))),
        Arguments.of(
            "under a new number after a table", List.of(leftInAFile, changes(2, NEW_NUMBER))));
  }

  static Stream<Arguments> renumberings() {
    String back = record(MAN, "20220602", NO_EXIT + HOME_AGAIN + IMMIGRATED);
    String unlinked = NEW_NUMBER.replace(in("HanvisningsPersonNr", MAN), "");
    String third =
        record(
            NavetXml.WOMAN,
            "20220703",
            WHOLE,
            in(
                    "Hanvisningar",
                    in("Hanvisning/HanvisningsPersonNr", MAN)
                        + in("Hanvisning/HanvisningsPersonNr", OTHER_MAN))
                + HOME_AGAIN
                + IMMIGRATED);
    return Stream.of(
        Arguments.of(
            "the emigration last in the file", List.of(EXTRACT, changes(2, NEW_NUMBER, LEFT))),
        Arguments.of(
            "the old number's return last in the file",
            List.of(EXTRACT, changes(2, LEFT), changes(3, NEW_NUMBER, back, RENUMBERED))),
        Arguments.of(
            "only the old number names the other",
            List.of(EXTRACT, changes(2, LEFT, back), changes(3, unlinked, RENUMBERED))),
        Arguments.of(
            "two numbers that prove to be one person",
            List.of(
                EXTRACT,
                changes(2, LEFT, unlinked),
                changes(
                    3,
                    record(
                        OTHER_MAN,
                        "20220703",
                        in("HanvisningsPersonNr", MAN) + exit("GN", "20220701")),
                    back.replace("20220602", "20220703")))),
        Arguments.of(
            "a third number",
            List.of(EXTRACT, changes(2, LEFT, RENUMBERED, NEW_NUMBER), changes(3, third))),
        Arguments.of(
            "the old number again",
            List.of(
                EXTRACT,
                changes(2, LEFT, RENUMBERED, NEW_NUMBER),
                changes(3, back.replace("20220602", "20220703")))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"returns", "renumberings"})
  void aReturnKeepsBothFlowsHoweverOftenItIsRead(String how, List<String> files)
      throws IOException {
    deliver(files.toArray(String[]::new));
    deliver(files.get(files.size() - 1));

    assertThat(flows()).containsExactly("emigration 2022-02-01", "immigration 2022-06-01");
  }

  @Test
  void aRemovedEmigrationWithNoLaterAddressNeverHappened() throws IOException {
    deliver(
        EXTRACT, changes(2, LEFT, record(MAN, "20220603", NO_EXIT + address("20100101", "0180"))));

    assertThat(flows()).isEmpty();
  }

  @Test
  void aRenumberedImmigrantIsCountedOnce() throws IOException {
    deliver(
        EXTRACT,
        changes(
            2,
            LEFT,
            record(MAN, "20220602", NO_EXIT + HOME_AGAIN + IMMIGRATED),
            RENUMBERED,
            NEW_NUMBER));

    assertThat(flows()).containsExactly("emigration 2022-02-01", "immigration 2022-06-01");
    assertThat(taken.notifications).last().extracting(Notification::previous).isEqualTo(MAN);
  }

  @Test
  void anOldNumberThatTheRegisterDoesNotKnowGetsAWarning() throws IOException {
    deliver(changes(2, NEW_NUMBER));

    assertThat(flows()).isEmpty();
    assertThat(taken.warnings).singleElement().asString().contains("does not know the old one");
  }

  @Test
  void anExtractIsNotDatedByThePersonsLastChange() throws IOException {
    String lastChanged = "andringstidpunkt=\"20030203000002\"";
    deliver(EXTRACT.replace("utsokningsdatum=\"20211231\"", lastChanged));
    deliver(
        changes(2, LEFT)
            .replace("utsokningsdatum=\"20220203\"", "andringstidpunkt=\"20220204101500\""));

    assertThat(taken.notifications)
        .extracting(news -> news.notified().toString())
        .containsExactly("2022-01-01", "2022-02-04");
  }

  @Test
  void aCountryIsKnownInTheAgencysSpelling() throws IOException {
    deliver(
        extract(
            record(
                MAN,
                "20211231",
                address("20100101", "0180")
                    + in("Fodelse/OrtUtlandet/Fodelseland", "KOREA, SYD-"))));

    assertThat(taken.notifications.get(0).personal().birthCountry()).isEqualTo("KR");
    assertThat(taken.warnings).isEmpty();
  }
}
