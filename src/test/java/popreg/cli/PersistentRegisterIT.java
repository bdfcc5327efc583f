package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.files.Directories;

/** A small register through its life, one process for each command. */
class PersistentRegisterIT {
  private static final String HEADER = "id,person,type,date,notified,birth_date,sex,municipality\n";

  @Test
  void deliveriesClosingsAndLookUps(@TempDir Path directory) throws Exception {
    Program popreg = new Program(directory);
    popreg.write(
        "base.csv",
        HEADER
            + """
        1,anna,resident,2021-12-31,,1960-05-05,F,0180
        1,bo,resident,2021-12-31,,1950-08-01,M,0380
        1,cy,resident,2021-12-31,,,M,0380
        1,anna,Move,2022-01-05,,,F,1480
        1,eva,birth,2022-02-01,,,F,0180
        2,eva,death,2022-04-15,,,,
        """);
    popreg.write("late.csv", HEADER + "2,bo,death,2022-01-10,2022-01-12,,,\n");

    Program.Result first = popreg.run("ingest base.csv --close 2022-03-31");
    assertThat(first.status()).as(first.err()).isEqualTo(3);
    assertThat(first.err())
        .contains(
            "starts in 2021-12",
            "base.csv, line 4: birth_date is missing",
            "line 5: id is already used")
        .doesNotContain("anna", "WARN");
    assertThat(Files.getPosixFilePermissions(directory.resolve("popreg-data")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    popreg.run("export --out before").succeeded();

    assertThat(popreg.run("ingest late.csv base.csv").status()).isEqualTo(3);
    JsonNode closed = popreg.run("close 2023-01-31 --json").json();
    assertThat(closed.at("/latest_release/release").asText()).isEqualTo("2022-12");
    popreg.run("export --out after").succeeded();
    assertThat(popreg.read("after/releases.csv"))
        .startsWith(popreg.read("before/releases.csv"))
        .contains("2022-03,preliminary,2022-04-30,2022-01,0380,M,0,0,1,");
    assertThat(popreg.read("after/rejected.csv"))
        .isEqualTo(popreg.read("before/rejected.csv"))
        .contains(",1,cy,resident,2021-12-31,,,M,0380", ",1,anna,Move,2022-01-05,,,F,1480")
        .hasLineCount(3);
    // Eva lived for 73 days, which is a0, and Bo died at 71 before his birthday.
    assertThat(popreg.read("after/life-tables.csv"))
        .contains(
            "2022,00,all,F,0,0.0,1,1,1,100000,",
            ",1," + 73 / 365.25 + ",",
            "2022,00,all,M,71,0.5,1,0,1,,");

    JsonNode bo = popreg.run("person bo --on 2022-02-01 --known 2022-03-31 --json").json();
    assertThat(bo.get("status").asText()).isEqualTo("resident");
    assertThat(bo.at("/history/1/known").asText()).isEqualTo("2022-04-01");
    JsonNode revisions = popreg.run("revisions 2022-01 --region 03 --json").json();
    assertThat(
            Stream.of(
                    "/releases/2/figures/deaths",
                    "/releases/2/changes/late/deaths",
                    "/releases/1/figures/deaths",
                    "/delays/death/1-7",
                    "/planning/3/day")
                .map(path -> revisions.at(path).asText()))
        .containsExactly("1", "1", "0", "1", "2022-11-01");
    JsonNode status = popreg.run("status --json").json();
    assertThat(
            Stream.of("population", "releases", "rejected", "lag")
                .map(name -> status.get(name).asInt()))
        .containsExactly(1, 13, 2, 0);
    assertThat(popreg.run("ingest late.csv --partitions 2").err())
        .contains("created with --partitions 4");
    assertThat(popreg.read("popreg-data/popreg.log")).doesNotContain("anna");
  }

  @Tag("slow")
  @Test
  void localCopiesFromAfterARestoredBackupAreNotUsed(@TempDir Path directory) throws Exception {
    Program popreg = new Program(directory);
    popreg.write("base.csv", HEADER + "1,anna,resident,2021-12-31,,1960-05-05,F,0180\n");
    popreg.write(
        "lost.csv", HEADER + "1,eva,birth,2022-02-01,,,F,0180\n1,ida,birth,2022-02-01,,,F,0180\n");
    popreg.write("next.csv", HEADER + "1,siv,birth,2022-03-01,,,F,0180\n");
    Path topics = directory.resolve("popreg-data/kafka");
    Path backup = directory.resolve("backup");
    popreg.run("ingest base.csv").succeeded();
    try (Stream<Path> files = Files.walk(topics)) {
      for (Path file : files.toList()) {
        Files.copy(file, backup.resolve(topics.relativize(file)));
      }
    }
    popreg.run("ingest lost.csv").succeeded();
    Directories.delete(topics);
    Files.move(backup, topics);

    JsonNode restored = popreg.run("ingest lost.csv next.csv --close 2022-05-31 --json").json();

    assertThat(
            List.of(
                restored.get("population").asInt(),
                restored.at("/latest_release/population").asInt()))
        .containsExactly(4, 4);
  }
}
