package popreg.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.exit;
import static popreg.intake.NavetXml.extract;
import static popreg.intake.NavetXml.file;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;
import static popreg.intake.NavetXml.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.intake.tabular.Mapping;
import popreg.register.Notification;
import popreg.register.RefusedException;

class NavetFileTest {
  private static final String HOME = record(WOMAN, "20211231", address("20100101", "0180"));

  @TempDir Path directory;

  private Path saved(String name, String xml) throws IOException {
    return write(directory.resolve(name), xml);
  }

  @Test
  void filesAreTakenInTheirOwnOrderAndAGapIsReported() throws IOException {
    Path[] files = {
      saved("a.xml", changes(4, record(WOMAN, "20220303", address("20220301", "1280")))),
      saved("b.xml", changes(2, record(WOMAN, "20220203", address("20220201", "1480")))),
      saved("c.xml", extract(HOME))
    };
    List<String> gaps = new ArrayList<>();

    assertThat(RecordingListener.of(files).notifications)
        .extracting(news -> news.address().municipality())
        .containsExactly("0180", "1480", "1280");
    assertThat(Delivery.of(List.of(files)).navetSerials(Map.of(), gaps::add)).containsEntry("A", 4);
    assertThat(gaps).singleElement().asString().contains("a.xml", "gap");
  }

  @Test
  void aDeliveryNeedsAllItsFiles() throws IOException {
    Path first = saved("1.xml", file("TOTALPOST", 1, 1, 2, HOME));
    Path second = saved("2.xml", file("TOTALPOST", 2, 2, 2, HOME.replace(WOMAN, MAN)));

    assertThatThrownBy(() -> RecordingListener.of(second))
        .hasMessageContainingAll("2.xml", "file 1 (FilNr) is missing");
    assertThat(RecordingListener.of(second, first).notifications).hasSize(2);
  }

  static Stream<Arguments> unusable() {
    String whole = extract(HOME);
    return Stream.of(
        Arguments.of("it is empty", ""),
        Arguments.of("cut off", whole.substring(0, whole.length() - 10)),
        Arguments.of("promises 1 records", whole.replace(HOME, "")),
        Arguments.of(
            "DOCTYPE",
            whole.replace(
                "<Navetavisering",
                "<!DOCTYPE a [<!ENTITY b SYSTEM \"absent.txt\">]><Navetavisering")),
        Arguments.of("root is not Navetavisering", "<html></html>"),
        Arguments.of("Bestallningstyp", whole.replace("TOTALPOST", "ANNAT")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unusable")
  void anUnusableFileIsNamed(String why, String xml) {
    assertThatThrownBy(() -> RecordingListener.of(saved("in.xml", xml)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("in.xml", why);
  }

  @Test
  void aBadRecordCostsOnlyItselfAndKeepsNoDetails() throws IOException {
    RecordingListener taken =
        RecordingListener.of(
            saved(
                "in.xml",
                extract(
                    record(MAN, "20211231", address("20101301", "0180")),
                    HOME.replace("</Personpost>", in("Nytt/Element", "x") + "</Personpost>"),
                    record("191401682396", "20211231", ""))));

    assertThat(taken.notifications).extracting(Notification::person).containsExactly(WOMAN);
    assertThat(taken.reasons()).singleElement().asString().contains("Folkbokforingsdatum");
    assertThat(taken.rejections.get(0).row()).containsOnlyKeys("PostId");
    assertThat(taken.warnings).singleElement().asString().contains("coordination number");
  }

  /** The text is as the first release with Navet stored it, and must never be edited. */
  @Test
  void aStoredRecordIsStillUnderstood() throws IOException {
    RecordingListener taken = new RecordingListener("SE");
    taken.navet.put(
        MAN,
        new ArrayList<>(
            List.of(
                "1\tCHANGE\t7\t20220203120000\t2022-02-03\nEXIT\tAV\nEXIT_DATE\t20220201\ncitizenship\tSE\t\tAS")));
    taken.read(
        Mapping.NONE, saved("in.xml", changes(2, record(MAN, "20220301", exit("AV", "20220202")))));

    assertThat(taken.notifications)
        .extracting(Notification::corrects)
        .containsExactly("7-137aa8c89714-1");
  }
}
