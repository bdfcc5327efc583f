package popreg.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.intake.Delivery;
import popreg.intake.DeliveryRefusedException;
import popreg.intake.NavetXml;

class InboxTest {
  private static final Instant START = Instant.EPOCH;

  @TempDir Path directory;
  private final List<String> delivered = new ArrayList<>();
  private Inbox inbox;

  @BeforeEach
  void open() throws IOException {
    inbox =
        new Inbox(
            directory,
            files -> {
              try {
                Delivery.of(files);
              } catch (DeliveryRefusedException e) {
                return Optional.of(e);
              }
              delivered.add(
                  files.stream()
                      .map(file -> file.getFileName().toString())
                      .collect(Collectors.joining(" ")));
              return Optional.empty();
            },
            note -> {});
  }

  private void append(String name, String text) throws IOException {
    Files.writeString(
        directory.resolve(name),
        text,
        ISO_8859_1,
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private void lookAt(int... seconds) throws IOException {
    for (int second : seconds) {
      inbox.look(START.plusSeconds(second));
    }
  }

  @Test
  void aFileIsTakenOnceWhenItIsWhole() throws IOException {
    append("a.csv", "person,type,date\na,death,2021-01-0");
    append("b.csv.part", "person,type,date\n");
    lookAt(0, 10);
    append("a.csv", "1\n");
    lookAt(11, 13);
    assertThat(delivered).isEmpty();

    lookAt(14, 20, 100);
    assertThat(delivered).containsExactly("a.csv");
    assertThat(directory.resolve("done/a.csv")).exists();
    assertThat(inbox.waiting()).isZero();
  }

  @Test
  void aFileThatGrowsAfterItWasTakenIsTakenAgain() throws IOException {
    append("a.csv", "person,type,date\n");
    lookAt(0, 3);
    append("done/a.csv", "a,death,2021-01-01\n");
    lookAt(4, 7);

    assertThat(delivered).containsExactly("a.csv", "a.csv");
  }

  @Test
  void aBadFileHoldsNoOtherUpAndNavetWaitsForItsLastPart() throws IOException {
    append("1.xml", NavetXml.file("TOTALPOST", 1, 1, 2));
    append("3.xml", NavetXml.changes(3));
    append("bad.csv", "nothing\n");
    append("good.csv", "person,type,date\n");
    lookAt(0, 3, 100);
    assertThat(List.of(inbox.waiting(), inbox.refused())).containsExactly(2, 1);
    assertThat(directory.resolve("refused/bad.csv.reason.txt"))
        .content()
        .contains("lacks the columns");

    append("2.xml", NavetXml.file("TOTALPOST", 2, 2, 2));
    lookAt(101, 104);
    assertThat(delivered).containsExactly("good.csv", "1.xml 2.xml 3.xml");
  }

  @Test
  void aScheduleClosesADayAtItsTime() {
    ClosingSchedule schedule = new ClosingSchedule(1, LocalTime.of(6, 0), false);

    assertThat(
            Stream.of("05:59", "06:00")
                .map(time -> schedule.dueAt(LocalDateTime.parse("2024-03-01T" + time)).toString()))
        .containsExactly("2024-02-28", "2024-02-29");
  }

  @Test
  void whatArrivesDuringADeliveryIsNeitherLostNorOverlooked() throws IOException {
    append("a.csv", "person,type,date\n");
    append("a.part", "type,person,date\n");
    inbox =
        new Inbox(
            directory,
            files -> {
              delivered.add(Files.readString(files.get(0)).strip());
              if (delivered.size() == 1) {
                Files.move(
                    directory.resolve("a.part"), files.get(0), StandardCopyOption.REPLACE_EXISTING);
              }
              return Optional.empty();
            },
            note -> {});
    lookAt(0, 3);
    assertThat(inbox.isClear()).isFalse();

    lookAt(4, 7);
    assertThat(delivered).containsExactly("person,type,date", "type,person,date");
    assertThat(inbox.isClear()).isTrue();
  }
}
