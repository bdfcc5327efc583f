package popreg.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.InstantSource;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Coded;

/**
 * Who has asked about persons, as JSON Lines. It holds no identity number.
 *
 * <p>A full file is set aside, and deleted only for its age: no number of calls can remove the
 * record of a look-up. Anyone can make a refused call, so those get a small share of each file, and
 * the rest of them go to a log of their own, whose size is bounded.
 */
final class AuditLog {
  /** About 80,000 look-ups. */
  static final long LARGEST_BYTES = 10 << 20;

  private static final int REFUSALS_SHARE = 10;
  private static final Period KEPT = Period.ofYears(5);

  /** When a file was set aside. It sorts as text, and has no colon for a file system to refuse. */
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  /** What became of a call. */
  enum Outcome implements Coded {
    SHOWN,
    NOT_FOUND,
    REFUSED
  }

  private final Path file;
  private final Path overflow;
  private final long largestBytes;
  private final InstantSource clock;

  /** Of the refusals in the present file; negative until they have been counted. */
  private long refusalBytes = -1;

  AuditLog(Path file, long largestBytes, InstantSource clock) {
    this.file = file;
    this.largestBytes = largestBytes;
    this.clock = clock;
    overflow = file.resolveSibling("audit-refused.log");
  }

  /** Returns once the line is on disk, so that no answer goes out unrecorded. */
  synchronized void record(String client, Outcome outcome, @Nullable String auditKey)
      throws IOException {
    Instant now = clock.instant();
    byte[] line =
        (JsonNodeFactory.instance
                    .objectNode()
                    .put("time", now.toString())
                    .put("client", client)
                    .put("outcome", outcome.code())
                    .put("audit_key", auditKey)
                + "\n")
            .getBytes(UTF_8);
    if (isFull(file)) {
      setAside(now);
    }
    if (outcome != Outcome.REFUSED) {
      append(file, line);
    } else if (refusalBytes() + line.length <= largestBytes / REFUSALS_SHARE) {
      append(file, line);
      refusalBytes += line.length;
    } else {
      if (isFull(overflow)) {
        Files.move(overflow, sibling(overflow, "1"), StandardCopyOption.REPLACE_EXISTING);
      }
      append(overflow, line);
    }
  }

  private boolean isFull(Path log) throws IOException {
    return Files.exists(log) && Files.size(log) >= largestBytes;
  }

  private static Path sibling(Path log, String ending) {
    return log.resolveSibling(log.getFileName() + "." + ending);
  }

  private void setAside(Instant now) throws IOException {
    Instant stamp = now;
    while (Files.exists(sibling(file, STAMP.format(stamp)))) {
      stamp = stamp.plusMillis(1);
    }
    Files.move(file, sibling(file, STAMP.format(stamp)));
    refusalBytes = 0;
    Path oldestKept = sibling(file, STAMP.format(now.atZone(ZoneOffset.UTC).minus(KEPT)));
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(
            file.toAbsolutePath().getParent(), file.getFileName() + ".????????T??????.???Z")) {
      for (Path log : logs) {
        if (log.getFileName().compareTo(oldestKept.getFileName()) < 0) {
          Files.delete(log);
        }
      }
    }
  }

  private long refusalBytes() throws IOException {
    if (refusalBytes < 0 && Files.exists(file)) {
      String mark = "\"outcome\":\"" + Outcome.REFUSED.code() + "\"";
      // In this charset a character is a byte, and a line that a crash cut off can be read.
      try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
        refusalBytes = lines.filter(l -> l.contains(mark)).mapToLong(l -> l.length() + 1L).sum();
      }
    }
    refusalBytes = Math.max(0, refusalBytes);
    return refusalBytes;
  }

  private static void append(Path log, byte[] line) throws IOException {
    FileAttribute<?>[] ownerOnly =
        log.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    try (SeekableByteChannel out =
        Files.newByteChannel(
            log,
            Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC),
            ownerOnly)) {
      ByteBuffer bytes = ByteBuffer.wrap(line);
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    }
  }
}
