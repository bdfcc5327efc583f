package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookEntitiesTest {
  @TempDir Path directory;

  private boolean isRead(String declaration, String heading) throws IOException {
    StringBuilder cells = new StringBuilder();
    for (String name : new String[] {heading, "type", "date"}) {
      cells.append("<c t='inlineStr'><is><t>").append(name).append("</t></is></c>");
    }
    String sheet =
        declaration
            + "<worksheet><sheetData><row r='1'>"
            + cells
            + "</row></sheetData></worksheet>";
    Path file = directory.resolve("book.xlsx");
    Files.write(file, DeliveredTableFuzzer.workbook(sheet.getBytes(UTF_8)));
    return DeliveryFuzzing.read(file).isPresent();
  }

  @Test
  void anEntityIsNeverExpanded() throws IOException {
    Path beside = Files.writeString(directory.resolve("heading.txt"), "person");

    assertThat(isRead("", "person")).isTrue();
    assertThat(isRead("<!DOCTYPE worksheet [<!ENTITY e 'person'>]>", "&e;")).isFalse();
    assertThat(isRead("<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + beside.toUri() + "'>]>", "&e;"))
        .isFalse();
  }
}
