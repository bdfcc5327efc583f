package popreg.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static popreg.register.Draft.move;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Origin;
import popreg.register.RefusedException;
import popreg.register.Rejection;

class DeliveryTest {
  private static final String HEADER = "person,type,date,municipality,comment\n";
  private static final String CLEAN =
      HEADER + "åsa,move,2021-01-02,0180,\nbo,move,2021-01-03,1480,x\n";

  @TempDir Path directory;

  private final List<Notification> accepted = new ArrayList<>();
  private final List<Long> acceptedLines = new ArrayList<>();
  private final List<Rejection> rejected = new ArrayList<>();

  private Delivery deliver(String text, Charset charset) throws IOException {
    Delivery delivery =
        Delivery.of(List.of(Files.write(directory.resolve("in.csv"), text.getBytes(charset))));
    read(delivery);
    return delivery;
  }

  private void read(Delivery delivery) throws IOException {
    delivery.read(
        1,
        new NotificationReader("SE", Draft.TODAY),
        new InputFile.Listener() {
          @Override
          public void accept(
              Notification notification, Origin origin, Supplier<Map<String, String>> cells) {
            accepted.add(notification);
            acceptedLines.add(origin.line());
          }

          @Override
          public void reject(Rejection rejection) {
            rejected.add(rejection);
          }
        });
  }

  static Stream<Arguments> savedForms() {
    return Stream.of(
        Arguments.of(CLEAN, UTF_8),
        Arguments.of("\uFEFF" + CLEAN.replace("\n", "\r\n"), UTF_8),
        Arguments.of(CLEAN.replace("\n", "\r").strip(), UTF_8),
        Arguments.of("\uFEFF" + CLEAN.replace(',', '\t'), StandardCharsets.UTF_16LE),
        Arguments.of(CLEAN.replace(',', ';'), StandardCharsets.UTF_16),
        Arguments.of("\n" + CLEAN.replace("\n", "\n\n,,,,\n"), UTF_8),
        Arguments.of(
            CLEAN.replace(",", " ,\u00A0").replace("person", "Person").replace("move", "MOVE"),
            UTF_8),
        Arguments.of(CLEAN.replaceAll("[^,\n]+", "\"$0\""), UTF_8),
        Arguments.of(CLEAN.replace(",x", ",\"two,\n\"\"quoted\"\" lines\""), UTF_8),
        Arguments.of(CLEAN.replace(",x", ",a 5\" disk"), UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void theWayAFileIsSavedChangesNothing(String text, Charset charset) throws IOException {
    Delivery delivery = deliver(text, charset);

    assertThat(rejected).isEmpty();
    assertThat(accepted)
        .containsExactly(
            move("åsa", "2021-01-02", "0180").read(), move("bo", "2021-01-03", "1480").read());
    assertThat(delivery.files().get(0).ignoredColumns()).containsExactly("comment");
  }

  static Stream<Arguments> badRows() {
    return Stream.of(
        Arguments.of("cy,move,2021-13-01,0180,", "is not a date"),
        Arguments.of("cy,move,2021-01-01,01", "4 fields and the header 5"),
        Arguments.of("cy,move,2021-01-01,0180,a,b", "6 fields and the header 5"),
        Arguments.of("cy,move,2021-01-01,\"0180,", "quote"),
        Arguments.of("cy,move,2021-01-01,\"01\"80,", "quote"),
        Arguments.of("cy,move,2021-01-01,0180,\"unclosed", "quote"),
        Arguments.of("c\0y,move,2021-01-01,0180,", "control character"),
        Arguments.of("c".repeat(201) + ",move,2021-01-01,0180,", "longer than 200"),
        Arguments.of("x".repeat(200_000), "longer than 65536"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badRows")
  void aBadRowCostsOnlyItself(String row, String reason) throws IOException {
    deliver(
        HEADER
            + "a,move,2021-01-02,0180,\n"
            + row
            + "\nb,move,2021-01-02,0180,\nc,move,2021-01-02,0180,5\"\n",
        UTF_8);

    assertThat(acceptedLines).containsExactly(2L, 4L, 5L);
    assertThat(rejected)
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.origin()).isEqualTo(new Origin(1, "in.csv", 3));
              assertThat(rejection.reason()).contains(reason);
              assertThat(row).startsWith(rejection.row().get("person"));
            });
  }

  @Test
  void aRowInAnotherEncodingThanTheRestIsRejectedAndNotMisread() throws IOException {
    String utf8 = new String("bö,move,2021-01-03,1480,\n".getBytes(UTF_8), ISO_8859_1);
    deliver(HEADER + "åsa,move,2021-01-02,0180,\n" + utf8, ISO_8859_1);

    assertThat(accepted).extracting(Notification::person).containsExactly("bö");
    assertThat(rejected)
        .extracting(Rejection::reason)
        .containsExactly("person is not UTF-8 text; save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                      | it is empty
      person,year             | lacks the columns type, date
          person,income           | lacks the column year
      person,type,date,Date   | the column date twice
      PK\3\4x                 | cut off

      """)
  void aFileOfNoKnownKindIsRefused(String text, String why) {
    assertThatThrownBy(() -> deliver(text, UTF_8))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("in.csv", why);
  }

  @Test
  void aFileThatGrowsWhileItIsReadIsNotTakenAsWhole() throws IOException {
    Delivery delivery = deliver(CLEAN, UTF_8);
    Files.writeString(
        directory.resolve("in.csv"), "cy,move,2021-01-04,0180,\n", StandardOpenOption.APPEND);

    assertThatThrownBy(() -> read(delivery)).hasMessageContaining("changed while it was read");
  }
}
