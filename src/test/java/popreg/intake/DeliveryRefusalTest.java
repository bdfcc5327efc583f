package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.register.History;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.RefusedException;

class DeliveryRefusalTest {
  private static final String GOOD = "person,type,date\na,death,2021-01-01\n";
  private static final NotificationReader READER =
      new NotificationReader("SE", LocalDate.of(2024, 1, 1));

  @TempDir Path directory;

  private Path saved(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.writeString(directory.resolve(name), text);
  }

  private Path zipped(String text) throws IOException {
    Path archive = directory.resolve("packed.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("inner.csv"));
      zip.write(text.getBytes(UTF_8));
    }
    return archive;
  }

  private static DeliveryRefusedException refusal(Path... paths) {
    return catchThrowableOfType(
        DeliveryRefusedException.class,
        () -> Delivery.of(List.of(paths)).read(1, READER, (notification, origin, cells) -> {}));
  }

  @Test
  void aRefusalNamesThePathThatWasGiven() throws IOException {
    Path good = saved("good.csv", GOOD);
    String noDate = "person,type\na,death\n";
    for (Path bad :
        List.of(
            saved("bad.csv", noDate),
            saved("folder/bad.csv", noDate).getParent(),
            zipped(noDate),
            directory.resolve("absent.csv"),
            saved("ambiguous.csv", "person,type,date\na,death,01/02/2021\n"),
            saved("cut.xml", NavetXml.changes(1).replaceFirst("(?s).{12}$", "")))) {
      assertThat(refusal(good, bad).file()).contains(bad);
      assertThat(refusal(good, bad).isIncomplete()).isFalse();
    }
  }

  @Test
  void aNavetDeliveryThatLacksAPartIsIncomplete() throws IOException {
    Path first = saved("1.xml", NavetXml.file("TOTALPOST", 1, 1, 2));

    assertThat(refusal(first).file()).contains(first);
    assertThat(refusal(first).isIncomplete()).isTrue();
  }

  @Test
  void tooManyRowsOfOnePersonBlameTheArchiveThatHoldsThem() throws IOException {
    Path archive = zipped(GOOD);
    Path given = Delivery.of(List.of(archive)).files().get(0).given();
    PersonLimit limit = new PersonLimit();

    assertThatThrownBy(
            () ->
                IntStream.rangeClosed(0, History.MAX_NOTIFICATIONS)
                    .forEach(row -> limit.add("a", row, new Origin(1, "inner.csv", row), given)))
        .isInstanceOfSatisfying(
            DeliveryRefusedException.class, e -> assertThat(e.file()).contains(archive));
  }

  @Test
  void theListenersOwnRefusalIsNotBlamedOnTheFile() throws IOException {
    Delivery delivery = Delivery.of(List.of(saved("good.csv", GOOD)));
    RefusedException own = new RefusedException("The cluster does not answer.");

    assertThatThrownBy(
            () ->
                delivery.read(
                    1,
                    READER,
                    (notification, origin, cells) -> {
                      throw own;
                    }))
        .isSameAs(own);
  }
}
