package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import popreg.demography.counts.Counted;
import popreg.files.Directories;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;

class WarehouseTest {
  @TempDir Path directory;
  private TestWarehouse writer;
  private Warehouse warehouse;

  @BeforeEach
  void create() throws IOException {
    writer = new TestWarehouse(directory);
    warehouse = writer.warehouse();
  }

  @AfterEach
  void close() {
    writer.close();
  }

  /** Writes the file of a generation with this many asylum seekers, and returns its manifest. */
  private Manifest build(int seekers) throws IOException {
    return writer
        .asylum(new AsylumCount(YearMonth.of(2023, 3), "SY", Sex.F, null, seekers))
        .manifest();
  }

  private Manifest publish(int seekers) throws IOException {
    Manifest manifest = build(seekers);
    warehouse.publish(manifest);
    return manifest;
  }

  private static long seekers(Generation generation) {
    List<Counted> rows = new ArrayList<>();
    generation.figures().asylum(2023).count(List.of(), rows::add);
    return rows.get(0).tally().count();
  }

  private long currentSeekers() throws IOException {
    try (Generation current = warehouse.open().orElseThrow()) {
      return seekers(current);
    }
  }

  private Path fileOf(Manifest manifest) {
    return warehouse.directory().resolve(manifest.files(Part.ASYLUM).segments().get(0).file());
  }

  private Path manifestFile(int number) {
    return warehouse.directory().resolve(String.format(Locale.ROOT, "manifest-%012d.json", number));
  }

  /** Asserts that nothing is left but the generation of this number. */
  private void assertHoldsOnly(int number, Manifest manifest) throws IOException {
    assertThat(Directories.list(warehouse.directory()))
        .containsExactlyInAnyOrder(
            warehouse.directory().resolve("secret"), manifestFile(number), fileOf(manifest));
  }

  @Test
  void thereIsNoGenerationUntilTheFirstIsPublished() throws IOException {
    build(1);

    assertThat(warehouse.open()).isEmpty();
    try (Warehouse missing = new Warehouse(directory.resolve("missing"), Duration.ZERO)) {
      assertThat(missing.open()).isEmpty();
    }
  }

  @Test
  void aReaderKeepsItsGenerationWhileLaterOnesArePublished() throws IOException {
    Manifest first = publish(1);
    try (Generation held = warehouse.open().orElseThrow()) {
      Manifest unread = publish(2);
      publish(3);

      assertThat(seekers(held)).isEqualTo(1);
      assertThat(currentSeekers()).isEqualTo(3);
      assertThat(fileOf(first)).exists();
      assertThat(fileOf(unread)).doesNotExist();
    }

    assertHoldsOnly(4, publish(4));
  }

  @Test
  void aGenerationStaysUntilItsLastReaderHasClosedIt() throws IOException {
    publish(1);
    try (Warehouse other = new Warehouse(warehouse.directory(), Duration.ZERO);
        Generation slow = other.open().orElseThrow()) {
      Generation quick = warehouse.open().orElseThrow();
      quick.close();
      publish(2);

      assertThat(seekers(slow)).isEqualTo(1);
    }
  }

  @Test
  void closingAGenerationTwiceTakesNothingFromAnotherReader() throws IOException {
    publish(1);
    try (Generation slow = warehouse.open().orElseThrow()) {
      Generation quick = warehouse.open().orElseThrow();
      quick.close();
      quick.close();
      publish(2);

      assertThat(seekers(slow)).isEqualTo(1);
    }
  }

  @Test
  void aBuildThatIsCutOffLeavesTheOldGenerationAndItsFilesGoLater() throws IOException {
    publish(1);
    Manifest cutOff = build(2);
    Files.writeString(warehouse.newFile("releases.parquet.new"), "PAR1");
    Files.writeString(Files.createDirectories(warehouse.newFile("annual")).resolve("stamp"), "");
    Files.writeString(
        manifestFile(2).resolveSibling(manifestFile(2).getFileName() + ".new"),
        Documents.write(cutOff).substring(0, 100));

    assertThat(currentSeekers()).isEqualTo(1);

    assertHoldsOnly(2, publish(3));
    assertThat(currentSeekers()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "{}",
        "{\"format\":1}",
        "{\"format\":1,\"origin\":\"te",
        "\0\0\0\0"
      })
  void aDamagedManifestGivesNoGenerationUntilTheNextBuild(String text) throws IOException {
    publish(1);
    Files.writeString(manifestFile(1), text);

    assertThat(warehouse.open()).isEmpty();

    assertHoldsOnly(2, publish(2));
    assertThat(currentSeekers()).isEqualTo(2);
  }

  @Test
  void anOlderGenerationIsNotPassedOffAsCurrent() throws IOException {
    publish(1);
    try (Generation held = warehouse.open().orElseThrow()) {
      publish(2);
      Files.writeString(manifestFile(2), "");

      assertThat(warehouse.open()).isEmpty();
      assertThat(seekers(held)).isEqualTo(1);
    }
  }

  @Test
  void anotherFormatGivesNoGeneration() throws IOException {
    String json = Documents.write(publish(1));
    Files.writeString(
        manifestFile(1),
        json.replace("\"format\":" + Manifest.FORMAT, "\"format\":" + (Manifest.FORMAT + 1)));

    assertThat(warehouse.open()).isEmpty();
  }

  @Test
  void aMissingFileGivesNoGeneration() throws IOException {
    Files.delete(fileOf(publish(1)));
    assertThat(warehouse.open()).isEmpty();

    publish(2);
    assertThat(currentSeekers()).isEqualTo(2);

    Files.delete(warehouse.directory().resolve("secret"));
    assertThat(warehouse.open()).isEmpty();
  }
}
