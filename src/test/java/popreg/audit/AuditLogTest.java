package popreg.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.files.Directories;
import popreg.register.RefusedException;

class AuditLogTest {
  /** In bytes. A line has under 200. */
  private static final int LARGEST = 2000;

  private static final AuditEntry LOOK_UP =
      new AuditEntry(
          new AuditEntry.Actor("::1", "clerk", null),
          AuditEntry.Action.PERSON,
          AuditEntry.Outcome.SHOWN,
          "",
          "key");
  private static final AuditEntry REFUSAL =
      new AuditEntry(
          new AuditEntry.Actor("::1", null, null),
          AuditEntry.Action.PERSON,
          AuditEntry.Outcome.REFUSED,
          "");

  @TempDir Path directory;
  private Instant now = Instant.parse("2020-01-01T00:00:00Z");

  private AuditLog log() {
    return new AuditLog(directory, LARGEST, () -> now);
  }

  /** Each call finds the files as after a restart. */
  private void record(int times, AuditEntry entry) {
    IntStream.range(0, times).forEach(time -> log().record(entry));
  }

  private List<Path> files() throws IOException {
    return Directories.list(directory).stream()
        .filter(file -> file.getFileName().toString().startsWith("audit"))
        .toList();
  }

  private long linesWith(String text) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : files()) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines.stream().filter(line -> line.contains(text)).count();
  }

  @Test
  void aLineNamesTheTokenOrTheSystemUser() throws IOException {
    record(1, LOOK_UP);
    record(
        1,
        new AuditEntry(
            AuditEntry.Actor.ofCommand(),
            AuditEntry.Action.EXPORT,
            AuditEntry.Outcome.SHOWN,
            "a\nb"));

    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .containsExactly(
            "{\"time\":\"2020-01-01T00:00:00Z\",\"client\":\"::1\",\"outcome\":\"shown\",\"audit_key\":\"key\",\"token\":\"clerk\",\"user\":null,\"action\":\"person\",\"what\":\"\"}",
            "{\"time\":\"2020-01-01T00:00:00Z\",\"client\":\"local\",\"outcome\":\"shown\",\"audit_key\":null,\"token\":null,\"user\":\""
                + System.getProperty("user.name")
                + "\",\"action\":\"export\",\"what\":\"a\\nb\"}");
    assertThat(Files.getPosixFilePermissions(directory.resolve("audit.log")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void fullFilesAreSetAsideAndNeverDeleted() throws IOException {
    record(25, LOOK_UP);
    now = Instant.parse("2050-01-01T00:00:00Z");
    IntStream.range(0, 25).parallel().forEach(time -> log().record(LOOK_UP));

    assertThat(files()).hasSize(4).allMatch(file -> file.toFile().length() < LARGEST + 200);
    assertThat(linesWith("shown")).isEqualTo(50);
  }

  @Test
  void anonymousCallsTakeBoundedRoomAndMoveNoLookUp() throws IOException {
    record(1, LOOK_UP);
    record(60, REFUSAL);

    assertThat(files())
        .extracting(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder("audit.log", "audit-refused.log", "audit-refused.log.1");
    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .satisfiesExactly(
            line -> assertThat(line).contains("shown"),
            line -> assertThat(line).contains("refused"));
  }

  @Test
  void aLineThatWasCutOffDoesNotSpoilTheNext() throws IOException {
    Files.writeString(directory.resolve("audit.log"), "{\"time\":\"20");
    record(1, LOOK_UP);

    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .containsExactly("{\"time\":\"20", LOOK_UP.json(now));
  }

  @Test
  void aLogThatCannotBeWrittenStopsTheCall() throws IOException {
    Files.createDirectory(directory.resolve(".audit-lock"));

    assertThatThrownBy(() -> record(1, LOOK_UP))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("cannot be written");
  }
}
