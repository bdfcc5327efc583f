package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what released versions have stored. Each archive holds a data directory or a backup, with
 * that version's export. They are never edited or made again: a new format adds an archive.
 */
class UpgradeIT {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  private static void unpack(Path archive, Path directory) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Path file = directory.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip.getInputStream(entry), file);
      }
    }
  }

  /** The same bytes, but for the measures and the intervals that have been added since. */
  private static void assertSameFiles(Path then, Path now) throws IOException {
    Path measures = now.resolve("measures.csv");
    Files.writeString(
        measures, Files.readString(measures).replaceAll("(?m)^.*,life_expectancy_at_.*\\R", ""));
    Path totals = now.resolve("projection-totals.csv");
    Files.writeString(totals, Files.readString(totals).replaceAll("(?m)(,[^,\\n]*){2}$", ""));
    try (Stream<Path> files = Files.list(then)) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(now.resolve(file.getFileName())).hasSameBinaryContentAs(file));
    }
  }

  /**
   * The release of format 1 wrote these two from the files under {@code in}, whose missing values,
   * labels, instants, country codes and Navet records it read otherwise than they are read today.
   */
  @Test
  void aRegisterKeepsItsFiguresAndTakesItsOwnFilesAsRepeats(@TempDir Path directory)
      throws Exception {
    unpack(RELEASED.resolve("register-3.zip"), directory);
    Program popreg = new Program(directory);
    popreg.run("verify").succeeded();
    popreg.write(
        "in/later.csv",
        "person,type,date,municipality\nA\u030Ake-2,death,2023-02-01,\nr9,move,2023-02-01,Lund\n");
    // A second copy of any row would show in January's adjustment, or as a finding.
    Program.Result again = popreg.run("ingest in --close 2023-03-31").succeeded();
    popreg.run("export --out now").succeeded();

    assertThat(again.err()).contains("An earlier popreg has stored 46 rows");
    assertThat(popreg.read("now/releases.csv")).startsWith(popreg.read("then/releases.csv"));
    assertThat(total(popreg, "adjustment")).isZero();
    assertThat(total(popreg, "deaths")).isOne();
    assertThat(popreg.read("now/releases.csv")).contains(",2023-02,1281,M,1,");
    Files.delete(directory.resolve("then/releases.csv"));
    assertSameFiles(directory.resolve("then"), directory.resolve("now"));
    assertThat(popreg.run("table deaths --from 2023-02-01 --to 2023-02-28 --format csv").out())
        .endsWith("2023-02-28,1\n");
    assertThat(popreg.run("table asylum_seekers --by citizenship --format csv").out())
        .contains("2022,GB,United Kingdom,3", "2022,total,,7");
  }

  @Tag("slow")
  @Test
  void itsDeliveriesAreListedAndCanBeWithdrawn(@TempDir Path directory) throws Exception {
    unpack(RELEASED.resolve("register-3.zip"), directory);
    Program popreg = new Program(directory);
    JsonNode deliveries = popreg.run("deliveries --json").json().get("deliveries");
    int population = popreg.run("status --json").json().get("population").asInt();
    int last = deliveries.size();

    assertThat(deliveries)
        .allSatisfy(delivery -> assertThat(delivery.get("rows").asInt()).isPositive());
    for (int number = last; number > 0; number--) {
      popreg.run("withdraw " + number).succeeded();
    }
    assertThat(popreg.run("close 2023-02-28 --json").json().get("population").asInt()).isZero();

    // The Navet records must be read as new ones, and no row may be taken for a repeat.
    assertThat(popreg.run("ingest in --close 2023-03-31").succeeded().err())
        .doesNotContain("An earlier popreg");
    assertThat(popreg.run("status --json").json().get("population").asInt())
        .isGreaterThan(population / 2);
    popreg.run("verify").succeeded();
    popreg.run("export --out now").succeeded();
    assertThat(popreg.read("now/releases.csv")).startsWith(popreg.read("then/releases.csv"));
  }

  /** Of a column in the latest release. */
  private static long total(Program popreg, String column) throws IOException {
    List<String> lines = popreg.read("now/releases.csv").lines().toList();
    int position = List.of(lines.get(0).split(",")).indexOf(column);
    return lines.stream()
        .filter(line -> line.startsWith("2023-02,"))
        .mapToLong(line -> Math.abs(Long.parseLong(line.split(",")[position])))
        .sum();
  }

  @Test
  void aBackupKeepsItsFiguresAndItsNoise(@TempDir Path directory) throws Exception {
    unpack(RELEASED.resolve("backup-2.zip"), directory);
    Program popreg = new Program(directory);
    popreg.run("restore backup.zip").succeeded();
    popreg.run("verify").succeeded();
    popreg.run("export --out now").succeeded();
    popreg.run("export --out now-protected --protect").succeeded();

    assertSameFiles(directory.resolve("then"), directory.resolve("now"));
    assertSameFiles(directory.resolve("then-protected"), directory.resolve("now-protected"));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"register-1.zip", "register-2.zip", "backup-1.zip"})
  void itOpensWholeAndGoesOn(String archive, @TempDir Path directory) throws Exception {
    unpack(RELEASED.resolve(archive), directory);
    Program popreg = new Program(directory);
    if (archive.startsWith("backup")) {
      popreg.run("restore backup.zip").succeeded();
    }
    popreg.run("export --out now").succeeded();

    assertSameFiles(directory.resolve("then"), directory.resolve("now"));
    if (archive.startsWith("register")) {
      // The death needs the stored history, and its release the stored ledger.
      popreg.write("next.csv", "person,type,date\n198001022386,death,2023-02-01\n");
      assertThat(
              popreg
                  .run("ingest next.csv --close 2023-03-31 --json")
                  .json()
                  .at("/latest_release/population")
                  .asInt())
          .isEqualTo(2);
    }
  }
}
