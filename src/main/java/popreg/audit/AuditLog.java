package popreg.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Set;
import java.util.stream.Stream;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.register.RefusedException;

/**
 * The audit log, as JSON Lines. A service and any number of commands may write to it at once.
 *
 * <p>A full file is set aside and never deleted. Anyone can make a refused call, so anonymous calls
 * get a small share of each file, and the rest of them go to a log of their own, whose size is
 * bounded.
 */
public final class AuditLog {
  /** About 50,000 lines. */
  private static final long LARGEST_BYTES = 10 << 20;

  private static final int ANONYMOUS_SHARE = 10;
  private static final String ANONYMOUS = "\"token\":null,\"user\":null";

  /** When a file was set aside. It sorts as text, and has no colon for a file system to refuse. */
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  /** A file lock shuts out other processes only. */
  private static final Object WITHIN_PROCESS = new Object();

  private final Path file;
  private final Path overflow;
  private final long largestBytes;
  private final InstantSource clock;

  /** Of the anonymous lines in the present file; negative until they have been counted. */
  private long anonymousBytes = -1;

  /** The file's size when it was last seen. A smaller one is a new file. */
  private long knownBytes;

  /** The log of a data directory. */
  public AuditLog(Path directory, InstantSource clock) {
    this(directory, LARGEST_BYTES, clock);
  }

  AuditLog(Path directory, long largestBytes, InstantSource clock) {
    file = directory.resolve("audit.log");
    overflow = directory.resolve("audit-refused.log");
    this.largestBytes = largestBytes;
    this.clock = clock;
  }

  /** Returns once the line is on disk, so that no answer goes out unrecorded. */
  public void record(AuditEntry entry) {
    Path lock = file.resolveSibling(".audit-lock");
    synchronized (WITHIN_PROCESS) {
      try (FileChannel channel =
          FileChannel.open(
              lock,
              Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
              OwnerOnly.file(lock))) {
        channel.lock();
        write(entry);
      } catch (IOException e) {
        throw new RefusedException(
            "The audit log "
                + file
                + " cannot be written ("
                + e
                + "), and nothing may be shown without it. Check the disk and the permissions.",
            e);
      }
    }
  }

  private void write(AuditEntry entry) throws IOException {
    Instant now = clock.instant();
    String line = entry.json(now) + "\n";
    if (size(file) >= largestBytes) {
      setAside(now);
    }
    if (size(file) < knownBytes) {
      anonymousBytes = -1;
    }
    if (!entry.actor().isAnonymous()) {
      append(file, line);
    } else if (anonymousBytes() + line.length() <= largestBytes / ANONYMOUS_SHARE) {
      append(file, line);
      anonymousBytes += line.length();
    } else {
      if (size(overflow) >= largestBytes) {
        Files.move(overflow, sibling(overflow, "1"), StandardCopyOption.REPLACE_EXISTING);
      }
      append(overflow, line);
    }
    knownBytes = size(file);
  }

  private static long size(Path log) throws IOException {
    return Files.exists(log) ? Files.size(log) : 0;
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
  }

  private long anonymousBytes() throws IOException {
    if (anonymousBytes < 0 && Files.exists(file)) {
      // In this charset a character is a byte, and a line that a crash cut off can be read.
      try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
        anonymousBytes =
            lines
                .filter(line -> line.contains(ANONYMOUS))
                .mapToLong(line -> line.length() + 1L)
                .sum();
      }
    }
    anonymousBytes = Math.max(0, anonymousBytes);
    return anonymousBytes;
  }

  /** A line that a crash has cut off is ended first, so that it cannot spoil the next. */
  private static void append(Path log, String line) throws IOException {
    try (FileChannel out =
        FileChannel.open(
            log,
            Set.of(StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE),
            OwnerOnly.file(log))) {
      long end = out.size();
      ByteBuffer last = ByteBuffer.allocate(1);
      boolean cutOff = end > 0 && out.read(last, end - 1) == 1 && last.get(0) != '\n';
      ByteBuffer bytes = UTF_8.encode((cutOff ? "\n" : "") + line);
      while (bytes.hasRemaining()) {
        out.write(bytes, end + bytes.position());
      }
      out.force(false);
      if (end == 0) {
        Directories.flush(requireNonNull(log.toAbsolutePath().getParent()));
      }
    }
  }
}
