package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.intake.tabular.Mapping;
import popreg.intake.values.DateOrder;
import popreg.register.Draft;
import popreg.register.Notification;

/** The same two notifications, as people save them. */
class SavedFormsTest {
  static final String CLEAN =
      """
      person,type,date,sex,municipality,property
      198001022386,immigration,2021-01-02,F,0180,Ängen 1
      198001022394,move,2021-03-25,,0114,Åkern 2
      """;
  static final String JSON =
      """
      {"person": 198001022386, "type": "immigration", "date": "2021-01-02", "sex": "F", "municipality": 180, "property": "Ängen 1"}
      { "person": "800102-2394", "type": "move", "date": "2021-03-25T10:00:00Z", "municipality": "0114", "property": "Åkern 2"}
      """;

  @TempDir Path directory;

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] zip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : List.of("__MACOSX/._in.csv", "year/in.csv")) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Om").value(0, 0, "Läs mig");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "Uttag");
      List<String[]> rows = CLEAN.lines().map(line -> line.split(",", -1)).toList();
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).length; column++) {
          String cell = rows.get(row)[column];
          if (cell.matches("\\d+")) {
            sheet.value(row + 2, column, Long.valueOf(cell));
          } else if (cell.startsWith("2021-")) {
            sheet.value(row + 2, column, LocalDate.parse(cell));
            sheet.style(row + 2, column).format("m/d/yy").set();
          } else {
            sheet.value(row + 2, column, cell);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static Arguments text(String name, String text) {
    return Arguments.of(name, text.getBytes(UTF_8));
  }

  static Stream<Arguments> forms() throws IOException {
    return Stream.of(
        Arguments.of("Windows-1252", CLEAN.replace(',', ';').getBytes("windows-1252")),
        Arguments.of(
            "UTF-16 with no mark", CLEAN.replace(',', '\t').getBytes(StandardCharsets.UTF_16LE)),
        text(
            "title and footnote",
            "Uttag, mars\n\n" + CLEAN.replace(',', ';') + "Källa: kommunen\n"),
        text("Excel's separator line", "sep=|\n" + CLEAN.replace(',', '|')),
        text(
            "Swedish",
            CLEAN
                .replace(
                    "person,type,date,sex,municipality", "Personnummer,Händelse,Datum,Kön,Kommun")
                .replace("immigration", "Invandring")
                .replace("move", "flytt")
                .replace(",F,", ",kvinna,")),
        text("lost zeros", CLEAN.replace(",01", ",1").replace("1980", "80")),
        text(
            "thousands",
            CLEAN
                .replace(',', ';')
                .replace("198001022386", "198,001,022,386")
                .replace("198001022394", "１９８００１０２２３９４")),
        text(
            "day first",
            CLEAN.replace("2021-01-02", "2/1/2021").replace("2021-03-25", "25/3/2021")),
        text(
            "month first",
            CLEAN.replace("2021-01-02", "01/02/2021").replace("2021-03-25", "03/25/2021")),
        text(
            "other dates",
            CLEAN.replace("2021-01-02", "20210102").replace("2021-03-25", "25 mars 2021")),
        text("JSON Lines", JSON),
        text(
            "a JSON array",
            "[\n" + JSON.strip().replace("}\n", "},\n").replace(", ", ",\n") + "\n]"),
        text(
            "rows of units, of nothing and of totals",
            CLEAN.replaceFirst("\n", "\n,,,,(antal),-\n") + "NA,NA,NA,NA,NA,NA\nTotalt,,,,294,\n"),
        Arguments.of("workbook", workbook()),
        Arguments.of("gzip", gzip(CLEAN.getBytes(UTF_8))),
        Arguments.of("a workbook in a zip", zip(workbook())));
  }

  private Path saved(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheCleanFilesNotifications(String form, byte[] bytes) throws IOException {
    Path folder = Files.createDirectory(directory.resolve("folder"));
    Files.write(folder.resolve("no-suffix"), bytes);
    Files.writeString(folder.resolve(".DS_Store"), "\0");
    RecordingListener taken = RecordingListener.of(folder);

    assertThat(taken.rejections).isEmpty();
    assertThat(taken.notifications)
        .hasSize(2)
        .isEqualTo(RecordingListener.of(saved("clean.csv", CLEAN)).notifications);
  }

  @Test
  void aDateOrderThatNothingProvesIsAskedAbout() throws IOException {
    Path file = saved("in.csv", CLEAN.replace("2021-01-02", "01/02/2021"));

    assertThatThrownBy(() -> RecordingListener.of(file))
        .hasMessageContainingAll("in.csv, line 2", "--date-order");
    assertThat(
            new RecordingListener("SE")
                .read(Mapping.NONE.with(DateOrder.DMY, null, null), file)
                .notifications
                .get(0)
                .date())
        .isEqualTo("2021-02-01");
  }

  @Test
  void anotherCountryKeepsItsCodesAndIds() throws IOException {
    Path file = saved("in.csv", "person,type,date,municipality\n800102-2394,move,2021-03-25,114\n");

    assertThat(new RecordingListener("FI").read(Mapping.NONE, file).notifications)
        .extracting(Notification::person, news -> news.address().municipality())
        .containsExactly(tuple("800102-2394", "114"));
  }

  @Test
  void aMappingNamesColumnsAndValuesAndFillsInAColumn() throws IOException {
    Mapping mapping =
        Mapping.read(
            saved(
                "mapping.csv",
                "what,from,to\ncolumn,Wer,person\ncolumn,Wann,date\ncolumn,Ort,municipality\nmunicipality,Solna,0184\nfixed,type,move\n"));

    assertThat(
            new RecordingListener("SE")
                .read(mapping, saved("in.csv", "Wer;Wann;Ort\nbo;2021-01-03;SOLNA\n"))
                .notifications)
        .containsExactly(Draft.move("bo", "2021-01-03", "0184").read());
  }

  @ParameterizedTest
  @ValueSource(strings = {"12345,5", "12 345,50 kr", "12.345,5", "12,345.5"})
  void anAmountMayBeSpelledInAnyUsualWay(String amount) throws IOException {
    assertThat(
            RecordingListener.of(
                    saved("in.csv", "Personnummer;År;Inkomst\n800102-2394;2021;" + amount))
                .supplements)
        .hasSize(1)
        .isEqualTo(
            RecordingListener.of(
                    saved("clean.csv", "person,year,income\n198001022394,2021,12345.5"))
                .supplements);
  }

  @Test
  void anUnknownColumnIsReportedOnce() throws IOException {
    String text = "person,type,date,färg\n";

    assertThat(Delivery.of(List.of(saved("a.csv", text), saved("b.csv", text))).notes())
        .singleElement()
        .asString()
        .contains("färg");
  }

  @Test
  void lostZerosComeBackOnlyInAColumnOfIdentityNumbers() throws IOException {
    String rows =
        "person,type,date\n2292381,death,2021-01-01\n8001022386,death,2021-01-01\n8001022394,death,2021-01-01\n";

    assertThat(RecordingListener.of(saved("a.csv", rows)).notifications.get(0).person())
        .isEqualTo("200002292381");
    assertThat(
            RecordingListener.of(saved("b.csv", rows.replace("800102", "229")))
                .notifications
                .get(0)
                .person())
        .isEqualTo("2292381");
  }

  @Test
  void rejectedRowsThatAreNotMendedAreRejectedAgain() throws IOException {
    RecordingListener taken =
        RecordingListener.of(
            saved(
                "rejected.csv",
                """
      file,line,reason,person,type,date,municipality,deso,extra
      a.csv,2,the row has 4 fields and the header 5,a,move,2021-01-01,01,,
      a.csv,3,the row has 6 fields and the header 5,b,move,2021-01-01,01,80,x
      a.csv,4,type is missing,c,move,04/03/2021,0180,,
      b.csv,2,type is missing,d,move,05/13/2021,0180,,
      a.csv,5,the row has 4 fields and the header 5,e,move,2021-01-01,0180,x,
      """));

    assertThat(taken.notifications).extracting(Notification::person).containsExactly("d", "e");
    assertThat(taken.rejections).hasSize(3);
  }

  @Test
  void aHeadingThatIsAnIdentityNumberIsNotQuoted() throws IOException {
    Path file = saved("a.csv", "person,type,date,198001022386,Rate 2022-2023\n");

    assertThat(Delivery.of(List.of(file)).notes())
        .singleElement()
        .asString()
        .endsWith("columns ############, Rate 2022-2023.");
  }
}
