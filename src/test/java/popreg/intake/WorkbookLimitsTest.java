package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.intake.unpack.FileUnpacker;
import popreg.intake.unpack.SourceFile;
import popreg.register.RefusedException;

class WorkbookLimitsTest {
  @TempDir Path directory;

  private List<SourceFile> unpack(String rows) throws IOException {
    String sheet = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
    Path file =
        Files.write(
            directory.resolve("book.xlsx"), DeliveredTableFuzzer.workbook(sheet.getBytes(UTF_8)));
    return FileUnpacker.sources(List.of(file), note -> {});
  }

  @Test
  void aRowThatWouldFillTheHeapIsRefused() {
    String longCell = "<c t='inlineStr'><is><t>" + "x".repeat(900_000) + "</t></is></c>";
    for (String cells :
        List.of(
            "<c r='opertyC3'/>", "<c r='ZZZZZZ1'/>", "<c/>".repeat(16_385), longCell.repeat(5))) {
      assertThatThrownBy(() -> unpack("<row r='1'>" + cells + "</row>"))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("outside a sheet's columns");
    }
  }

  @Test
  void everyRowMayBeAsWideAsASpreadsheet() throws IOException {
    assertThat(unpack(("<row>" + "<c/>".repeat(16_383) + "<c r='XFD1'/></row>").repeat(2)))
        .hasSize(1);
  }
}
