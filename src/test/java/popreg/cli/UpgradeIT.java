package popreg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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

  @ParameterizedTest
  @ValueSource(strings = {"register-1.zip", "register-2.zip", "backup-1.zip"})
  void itOpensWholeAndGoesOn(String archive, @TempDir Path directory) throws Exception {
    unpack(RELEASED.resolve(archive), directory);
    Program popreg = new Program(directory);
    if (archive.startsWith("backup")) {
      popreg.run("restore backup.zip").succeeded();
    }
    popreg.run("export --out now").succeeded();

    for (String file :
        List.of(
            "releases.csv",
            "population.csv",
            "households.csv",
            "findings.csv",
            "rejected.csv",
            "life-tables.csv")) {
      assertThat(directory.resolve("now").resolve(file))
          .hasSameBinaryContentAs(directory.resolve("then").resolve(file));
    }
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
