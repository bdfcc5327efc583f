package popreg.app;

import java.io.IOException;
import java.nio.file.Path;

/** Lets the tests of other packages hold a data directory as a command does. */
public final class DataDirectories {
  private DataDirectories() {}

  public static DataDirectory open(Path path) throws IOException {
    return new DataDirectory(path, DirectoryLock.Holder.COMMAND);
  }
}
