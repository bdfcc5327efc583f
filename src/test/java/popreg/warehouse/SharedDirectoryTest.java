package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.annual.SealedRegister;
import popreg.register.Draft;
import popreg.warehouse.build.SharedDirectory;

class SharedDirectoryTest {
  private static final String LEADER = new UUID(0, 1).toString();

  @TempDir Path directory;
  private SealedRegister register;
  private TestWarehouse built;
  private SharedDirectory shared;

  @BeforeEach
  void open() throws IOException {
    register = new SealedRegister(directory.resolve("annual"), 2023);
    register.receive(Draft.resident("anna", "2023-12-31"));
    built = new TestWarehouse(directory.resolve("built"));
    shared = new SharedDirectory(directory.resolve("shared"));
    shared.claim(LEADER);
  }

  @AfterEach
  void close() {
    built.close();
    register.close();
  }

  private Manifest put(int year) throws IOException {
    register.sealThrough(year);
    Manifest manifest = built.add(register).publish().manifest();
    shared.put(LEADER, manifest, built.warehouse().directory());
    return manifest;
  }

  private static Path population(Path warehouse, Manifest manifest) {
    return new AnnualFiles(warehouse.resolve(manifest.annual().directory())).population(2023);
  }

  private Manifest standing(long offset, long annualMarker) {
    Manifest any = built.manifest();
    return new Manifest(
        any.format(),
        any.origin(),
        any.control(),
        any.status(),
        any.supplements(),
        offset < 0 ? Map.of() : Map.of("journal", List.of(offset)),
        any.markersInJournal(),
        any.parts(),
        new Manifest.Annual("", List.of(), "inputs " + annualMarker, annualMarker, Instant.EPOCH));
  }

  /** Ours has read to offset 5, and has the annual work of marker 2. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the same, 5, 2, false",
    "more records, 6, 2, true",
    "later annual work, 5, 3, true",
    "more records but earlier annual work, 6, 1, false",
    "later annual work but fewer records, 4, 3, false",
    "one that stopped before an open transaction, -1, 3, false"
  })
  void aGenerationIsTakenOnlyIfNoFigureGoesBackInTime(
      String what, long offset, long annualMarker, boolean taken) {
    assertThat(standing(offset, annualMarker).supersedes(standing(5, 2))).isEqualTo(taken);
  }

  @Test
  void aYearThatHasNotChangedIsCopiedOnce() throws IOException {
    Path taken = Files.createDirectory(directory.resolve("taken"));
    assertThat(shared.latest(LEADER)).isEmpty();
    Manifest first = put(2023);
    shared.latest(LEADER).orElseThrow().copy(shared.path(), taken, null);

    Manifest second = put(2024);
    shared.latest(LEADER).orElseThrow().copy(shared.path(), taken, first);

    assertThat(population(taken, second))
        .isNotEqualTo(population(taken, first))
        .hasSameBinaryContentAs(register.files().population(2023));
    assertThat(Files.isSameFile(population(taken, second), population(taken, first))).isTrue();
  }

  @Test
  void theLastTwoGenerationsStayWithWhatIsNotOursAndTheSecretNeverComes() throws IOException {
    Path notes = Files.writeString(shared.path().resolve("data-notes.txt"), "the user's own");
    Manifest first = put(2023);
    Manifest second = put(2024);
    put(2024);

    assertThat(population(shared.path(), first)).doesNotExist();
    assertThat(population(shared.path(), second)).exists();
    assertThat(notes).exists();
    assertThat(built.warehouse().directory().resolve("secret")).exists();
    assertThat(shared.path().resolve("secret")).doesNotExist();
  }

  @Test
  void aFileThatSomeoneRemovesFailsTheCopyAndIsPutBack() throws IOException {
    Path taken = Files.createDirectory(directory.resolve("taken"));
    Manifest latest = put(2024);
    GenerationFiles offered = shared.latest(LEADER).orElseThrow();

    Files.delete(population(shared.path(), latest));

    assertThatThrownBy(() -> offered.copy(shared.path(), taken, null))
        .isInstanceOf(NoSuchFileException.class);

    shared.put(LEADER, latest, built.warehouse().directory());
    offered.copy(shared.path(), taken, null);

    assertThat(population(taken, latest)).hasSameBinaryContentAs(register.files().population(2023));
  }

  @Test
  void aDirectoryThatOthersCouldReadIsClosedToThem() throws IOException {
    Files.setPosixFilePermissions(shared.path(), PosixFilePermissions.fromString("rwxr-xr-x"));

    put(2023);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(shared.path())))
        .isEqualTo("rwx------");
  }

  @Test
  void aGenerationFromAfterTheTopicsWereRestoredIsAheadOfThem() {
    assertThat(standing(5, 2).isAheadOf(Map.of("journal", List.of(4L)))).isTrue();
    assertThat(standing(5, 2).isAheadOf(Map.of("journal", List.of(5L)))).isFalse();
  }
}
