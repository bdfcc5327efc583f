package popreg.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import popreg.register.RefusedException;

/** Writes a file under another name first, so that a cut-off table is never taken for whole. */
public final class WholeFile {
  private WholeFile() {}

  /** Writes a file's text or bytes. */
  public interface Body<T> {
    void writeTo(T out) throws IOException;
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
    replace(file, inUtf8(body));
  }

  /** As {@link #writeBytes}, in UTF-8. */
  public static void writeText(Path file, Body<Writer> body) throws IOException {
    writeBytes(file, inUtf8(body));
  }

  private static Body<OutputStream> inUtf8(Body<Writer> body) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      body.writeTo(writer);
      writer.flush();
    };
  }

  /** For a path that the user has named: a link, a device or a pipe is written to, not replaced. */
  public static void writeBytes(Path file, Body<OutputStream> body) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      stream(file, body);
    } else {
      replace(file, body);
    }
  }

  private static void replace(Path file, Body<OutputStream> body) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      stream(draft, body);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void stream(Path file, Body<OutputStream> body) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      body.writeTo(out);
    }
  }
}
