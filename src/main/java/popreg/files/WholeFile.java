package popreg.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Set;
import popreg.register.RefusedException;

/** Writes a file under another name first, so that a cut-off table is never taken for whole. */
public final class WholeFile {
  private WholeFile() {}

  /** Writes a file's text or bytes. */
  public interface Body<T> {
    void writeTo(T out) throws IOException;
  }

  /** Who may read a file. */
  public enum Readers {
    OWNER,

    /** Those whom the user's umask allows. */
    USUAL
  }

  /** Lets a path that cannot be used fail before the long work. */
  public static void checkWritable(Path file) throws IOException {
    Path directory = file.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(file)) {
      throw new RefusedException(file + " is a directory. Give the name of a file.");
    }
    if (!Files.isDirectory(directory)) {
      throw new NoSuchFileException(directory.toString());
    }
  }

  public static void write(Path file, Body<Writer> body) throws IOException {
    replace(file, Readers.USUAL, inUtf8(body));
  }

  /** As {@link #writeBytes}, in UTF-8. */
  public static void writeText(Path file, Readers readers, Body<Writer> body) throws IOException {
    writeBytes(file, readers, inUtf8(body));
  }

  private static Body<OutputStream> inUtf8(Body<Writer> body) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      body.writeTo(writer);
      writer.flush();
    };
  }

  /** For a path that the user has named: a link, a device or a pipe is written to, not replaced. */
  public static void writeBytes(Path file, Readers readers, Body<OutputStream> body)
      throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      // A link such as /dev/stdout leads to a file that the shell has made, and may not be ours.
      if (readers == Readers.OWNER
          && Files.isRegularFile(file)
          && !file.toAbsolutePath().startsWith("/dev")) {
        OwnerOnly.restrict(file);
      }
      stream(file, readers, body);
    } else {
      replace(file, readers, body);
    }
  }

  private static void replace(Path file, Readers readers, Body<OutputStream> body)
      throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      // One that a killed command left would keep its permissions.
      Files.deleteIfExists(draft);
      stream(draft, readers, body);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void stream(Path file, Readers readers, Body<OutputStream> body)
      throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(
            Channels.newOutputStream(
                Files.newByteChannel(
                    file,
                    Set.of(
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.WRITE),
                    readers == Readers.OWNER ? OwnerOnly.file(file) : new FileAttribute<?>[0])))) {
      body.writeTo(out);
    }
  }
}
