package popreg.web;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.web.AuditLog.Outcome.REFUSED;
import static popreg.web.AuditLog.Outcome.SHOWN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
  /** In bytes. A line has under 100. */
  private static final int LARGEST = 1000;

  @TempDir Path directory;
  private Instant now = Instant.parse("2020-01-01T00:00:00Z");

  /** Each call finds the files as after a restart. */
  private void record(int times, AuditLog.Outcome outcome, String key) throws IOException {
    for (int i = 0; i < times; i++) {
      new AuditLog(directory.resolve("audit.log"), LARGEST, () -> now).record("::1", outcome, key);
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  private long linesWith(String text) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : files()) {
      lines.addAll(Files.readAllLines(file));
    }
    return lines.stream().filter(line -> line.contains(text)).count();
  }

  @Test
  void fullFilesAreSetAsideAndNoLookUpIsLost() throws IOException {
    record(50, SHOWN, "key");

    assertThat(files()).hasSize(4).allMatch(file -> file.toFile().length() < LARGEST + 100);
    assertThat(linesWith("shown")).isEqualTo(50);
  }

  @Test
  void refusedCallsTakeBoundedRoomAndMoveNoLookUp() throws IOException {
    record(1, SHOWN, "key");
    record(60, REFUSED, null);

    assertThat(files())
        .extracting(file -> file.getFileName().toString())
        .containsExactlyInAnyOrder("audit.log", "audit-refused.log", "audit-refused.log.1");
    assertThat(Files.readAllLines(directory.resolve("audit.log")))
        .satisfiesExactly(
            line -> assertThat(line).contains("shown"),
            line -> assertThat(line).contains("refused"));
  }

  @Test
  void aFileIsDeletedFiveYearsAfterItWasSetAside() throws IOException {
    Files.writeString(directory.resolve("audit.log"), "old\n".repeat(LARGEST));
    record(1, SHOWN, "key");

    now = Instant.parse("2024-12-31T00:00:00Z");
    record(15, SHOWN, "key");
    assertThat(linesWith("old")).isEqualTo(LARGEST);

    now = Instant.parse("2025-01-02T00:00:00Z");
    record(15, SHOWN, "key");
    assertThat(linesWith("old")).isZero();
    assertThat(linesWith("shown")).isEqualTo(31);
  }
}
