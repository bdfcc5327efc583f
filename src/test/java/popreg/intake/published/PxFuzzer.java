package popreg.intake.published;

import static popreg.fuzz.Fuzzing.check;
import static popreg.fuzz.Fuzzing.checkMessage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import popreg.fuzz.Fuzzing;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.TableSource;
import popreg.intake.unpack.FileUnpacker;
import popreg.intake.unpack.ScannedFile;
import popreg.register.RefusedException;

/** Fuzzes PX files, from their keywords to the counts that the commands take from them. */
public final class PxFuzzer {
  private PxFuzzer() {}

  public static List<byte[]> seeds() {
    return Fuzzing.utf8(
        """
        CHARSET="ANSI";
        TITLE="Folkmängd efter region, "
        "ålder, kön och år";
        TITLE[en]="Other";
        NOTE="a; b = c";
        STUB="region","ålder";
        HEADING="kön","år";
        VALUES("region")="Riket","Stockholm";
        CODES("region")="00","0180";
        VALUES("ålder")="0 år","1+ år";
        VALUES("kön")="kvinnor","män";
        VALUES("år")="2022","2023";
        DATA=
        5 5.5 9 ".." 1 2 3 4
        1e1 2 3 4 1 2 3 1.000;
        """,
        """
        AXIS-VERSION="2010";
        CONTENTS="Life table";
        REFPERIOD("Deaths")="31 December";
        NOTEX("age")="Age at the end of the year";
        STUB="sex","age";
        HEADING="observations","year";
        VALUES("sex")="women","men","total";
        VALUES("age")="0","1-4 years","5+";
        VALUES("observations")="Mean population","Deaths";
        VALUES("year")="2023";
        DATA=90 1,90 2,90 9,80 1,80 "-",80 9,170 2,170 2,170 18;
        """,
        """
        TITLE="Population on 1 January 2024";
        STUB="marital status","age","sex";
        VALUES("marital status")="single","married";
        VALUES("age")="0","1+","unknown";
        VALUES("sex")="F","M";
        DATA=1 2 3 4 0 1 0 0 7 8 0 0;
        """,
        "MATRIX=\"a\";STUB=\"age\";KEYS(\"age\")=VALUES;DATA=\"0\",1;");
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path file = Fuzzing.file("table.px", input);
    try {
      ScannedFile content = ScannedFile.of(FileUnpacker.sources(List.of(file), note -> {}).get(0));
      if (content.format() != ScannedFile.Format.PX) {
        return;
      }
      CellGrid grid = PxReader.read(TableSource.all(content, Mapping.NONE).get(0));
      check(
          grid.rows().stream().map(row -> row.cells().size()).distinct().count() == 1,
          "Every row is as wide as the header");
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
      return;
    }
    try {
      new PopulationFile(file, Mapping.NONE);
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
    }
    try {
      new CountsFiles(List.of(file), Mapping.NONE, 0).notes().forEach(Fuzzing::checkMessage);
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
    }
  }
}
