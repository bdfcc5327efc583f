package popreg.warehouse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A reader's claim on a generation: a shared lock on its manifest, which the system lifts if the
 * reader dies. Closing any channel lifts all of a process's locks on that file, so a process opens
 * each manifest here only, and once.
 */
final class Lease implements AutoCloseable {
  private static final Map<Path, Lease> HELD = new HashMap<>();

  private final Path file;
  private final FileChannel channel;
  private final String text;
  private int readers = 1;

  private Lease(Path file, FileChannel channel, String text) {
    this.file = file;
    this.channel = channel;
    this.text = text;
  }

  /** Empty if a writer has just removed the manifest. */
  static Optional<Lease> take(Path file) throws IOException {
    synchronized (HELD) {
      Lease lease = HELD.get(file);
      if (lease != null) {
        lease.readers++;
        return Optional.of(lease);
      }
      try {
        String text = new String(Files.readAllBytes(file), UTF_8);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.READ);
        if (channel.tryLock(0, Long.MAX_VALUE, true) == null || !Files.exists(file)) {
          channel.close();
          return Optional.empty();
        }
        lease = new Lease(file, channel, text);
        HELD.put(file, lease);
        return Optional.of(lease);
      } catch (NoSuchFileException e) {
        return Optional.empty();
      }
    }
  }

  /** Deletes the manifest, unless a reader in any process holds it. */
  static void deleteIfFree(Path file) throws IOException {
    synchronized (HELD) {
      if (!HELD.containsKey(file)) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          if (channel.tryLock() != null) {
            Files.delete(file);
          }
        }
      }
    }
  }

  /** The manifest's content. */
  String text() {
    return text;
  }

  @Override
  public void close() {
    synchronized (HELD) {
      if (--readers == 0) {
        HELD.remove(file);
        try {
          channel.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
