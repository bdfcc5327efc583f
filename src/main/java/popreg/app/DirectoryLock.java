package popreg.app;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The lock that one process at a time holds on a data directory. Which bytes of the lock file it
 * locks tells others what kind of process it is, and the system lifts the lock if it dies.
 */
final class DirectoryLock implements AutoCloseable {
  static final String FILE = "popreg.lock";

  private static final int HELD_BYTE = 0;
  private static final int READER_BYTE = 1;
  private static final int SERVICE_BYTE = 2;

  /** Who holds the directory. */
  enum Holder {
    NONE,
    COMMAND,
    /** A command that only reads, and first has to bring the warehouse up to date. */
    READER,
    SERVICE
  }

  private final FileChannel channel;
  private Holder own = Holder.NONE;

  /** A process must have one of these at most, since closing any lifts the locks of all. */
  DirectoryLock(Path directory) throws IOException {
    channel =
        FileChannel.open(
            directory.resolve(FILE),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
  }

  /** Takes the lock and returns {@code NONE}, or returns who has it. */
  synchronized Holder take(Holder role) throws IOException {
    while (channel.tryLock(HELD_BYTE, role == Holder.READER ? 2 : 1, false) == null) {
      Holder other = holder();
      // If no one holds it, the attempt only met another process's look.
      if (other != Holder.NONE) {
        return other;
      }
    }
    own = role == Holder.READER ? role : Holder.COMMAND;
    return Holder.NONE;
  }

  /** Shows that this process is a service. Its state file must be written first. */
  synchronized void becomeService() throws IOException {
    channel.lock(SERVICE_BYTE, 1, false);
    own = Holder.SERVICE;
  }

  synchronized Holder holder() throws IOException {
    if (own != Holder.NONE) {
      return own;
    }
    // The lock may change hands between two bytes, so two looks must agree.
    Holder seen = look();
    for (Holder again = look(); again != seen; again = look()) {
      seen = again;
    }
    return seen;
  }

  private Holder look() throws IOException {
    if (isLocked(SERVICE_BYTE)) {
      return Holder.SERVICE;
    }
    return isLocked(READER_BYTE)
        ? Holder.READER
        : isLocked(HELD_BYTE) ? Holder.COMMAND : Holder.NONE;
  }

  private boolean isLocked(int position) throws IOException {
    try (FileLock free = channel.tryLock(position, 1, true)) {
      return free == null;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
