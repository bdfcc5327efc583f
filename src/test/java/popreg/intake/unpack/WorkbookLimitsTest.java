package popreg.intake.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.register.RefusedException;

class WorkbookLimitsTest {
  private static final long HEAP_BYTES = 48_000_000;
  private static final String LONG_TEXT = "<t>" + "x".repeat(900_000) + "</t>";
  private static final Path BOOK = Path.of("book.xlsx");

  @TempDir Path directory;

  private static ByteArrayInputStream check(String part) throws IOException {
    ByteArrayInputStream bytes = new ByteArrayInputStream(part.getBytes(UTF_8));
    WorkbookLimits.check(SourceFile.of(BOOK, BOOK, "book", "book", false), () -> bytes, HEAP_BYTES);
    return bytes;
  }

  private static void assertRefused(String content, String why) {
    assertThatThrownBy(() -> check("<part>" + content + "</part>"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aRowThatWouldFillTheHeapIsRefused() {
    for (String cells :
        List.of(
            "<c r='opertyC3'/>",
            "<c r='ZZZZZZ1'/>",
            "<c/>".repeat(16_385),
            "<row/>",
            ("<c><is>" + LONG_TEXT + "</is></c>").repeat(5),
            "<c><v><![CDATA[" + "<".repeat(5_000_000) + "]]></v></c>",
            "<c t='" + "x".repeat(5_000_000) + "'/>")) {
      assertRefused("<row r='1'>" + cells + "</row>", "outside a sheet's columns");
    }
  }

  @Test
  void sharedTextsThatWouldFillTheHeapAreRefused() {
    assertRefused("<si>" + LONG_TEXT.repeat(5) + "</si>", "over 4 MB");
    assertRefused(("<si>" + LONG_TEXT + "</si>").repeat(7), "would not fit in the heap");
  }

  @Test
  void rowsMayBeAsWideAsASpreadsheetAndTogetherLargerThanTheHeapAllows() {
    String row = "<row>" + "<c/>".repeat(16_383) + "<c r='XFD1'>" + LONG_TEXT + "</c></row>";

    assertThatCode(() -> check("<part>" + row.repeat(7) + "</part>")).doesNotThrowAnyException();
  }

  @Test
  void aRowsOwnTagIsNotCountedAsKept() {
    String row = "<row r='2' customFormat='false' ht='12.8' hidden='false'><c/></row>";

    assertThatCode(() -> check("<part>" + row.repeat(200_000) + "</part>"))
        .doesNotThrowAnyException();
  }

  @Test
  void aPictureIsReadToItsEndAndNotRefused() throws IOException {
    String drawing =
        "<!DOCTYPE svg PUBLIC '-//W3C//DTD SVG 1.1//EN' 'svg11.dtd'><svg d='"
            + "1".repeat(2_000_000)
            + "'/>";

    assertThat(check(drawing).available()).isZero();
    assertThat(check("GIF89a" + "\0".repeat(7_000_000)).available()).isZero();
  }

  @Test
  void aSheetIsCheckedWhateverItsName() throws IOException {
    Path file = directory.resolve(BOOK);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.putNextEntry(new ZipEntry("xl/media/sheet.png"));
      zip.write(("<row>" + LONG_TEXT.repeat(5) + "</row>").getBytes(UTF_8));
    }

    assertThatThrownBy(() -> FileUnpacker.sources(List.of(file), note -> {}))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("over 4 MB");
  }
}
