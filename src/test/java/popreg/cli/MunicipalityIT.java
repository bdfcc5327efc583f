package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.intake.NavetXml.MAN;
import static popreg.intake.NavetXml.OTHER_MAN;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.changes;
import static popreg.intake.NavetXml.extract;
import static popreg.intake.NavetXml.in;
import static popreg.intake.NavetXml.record;
import static popreg.intake.NavetXml.write;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.files.Directories;

/** A municipality's register, from its first extract to its first monthly figures. */
class MunicipalityIT {
  @Tag("slow")
  @Test
  void anExtractThenChangesThenAMendedRow(@TempDir Path directory) throws Exception {
    Program popreg = new Program(directory);
    String home = address("20100101", "0180");
    write(
        directory.resolve("extract.xml"),
        extract(
            record(WOMAN, "20211231", in("Namn/Fornamn", "Fornamnet") + home),
            record(MAN, "20211231", home)));
    write(
        directory.resolve("changes.xml"),
        changes(
            3,
            record(MAN, "20220112", address("20220110", "1480")),
            record(OTHER_MAN, "20220120", "totalpost=\"J\"", address("20220118", "0180")),
            record(OTHER_MAN, "20220125", in("Folkbokforing/Folkbokforingsdatum", "20220119"))));
    popreg.write("extra.csv", "Personnummer;Händelse;Datum\n800102-2386;död;2022-01-32\n");

    popreg.run("ingest extract.xml --area 0180").succeeded();
    Program.Result second = popreg.run("ingest changes.xml extra.csv");
    assertThat(second.status()).as(second.err()).isEqualTo(3);
    assertThat(second.err()).contains("There is a gap");
    popreg.write(
        "bad.csv", "person,type,date,sex\neva,birth,2022-01-04,F\n" + "b,death,soon,\n".repeat(20));
    assertThat(popreg.run("ingest bad.csv").err()).contains("refused whole");
    popreg.run("export --out first").succeeded();
    popreg.write("mended.csv", popreg.read("first/rejected.csv").replace("01-32", "01-31"));
    Directories.delete(directory.resolve("popreg-data/local"));
    popreg.run("ingest mended.csv changes.xml --close 2022-02-28").succeeded();
    popreg.run("export --out second").succeeded();

    assertThat(
            popreg.read("second/releases.csv").lines().filter(line -> line.startsWith("2022-01")))
        .satisfiesExactly(
            women -> assertThat(women).contains(",0180,F,0,0,1,0,0,0,0,0,"),
            men -> assertThat(men).contains(",0180,M,1,0,0,0,0,1,1,0,"));
    assertThat(popreg.read("second/findings.csv")).hasLineCount(1);
    assertThat(popreg.read("popreg-data/popreg.log") + second.err())
        .doesNotContain("2386", MAN, "Fornamnet");
  }
}
