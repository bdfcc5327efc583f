package popreg.intake.unpack;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import popreg.register.RefusedException;

/** Finds the files in directories, archives and standard input. */
public final class FileUnpacker {
  static final int MAX_FILES = 10_000;
  private static final int MAX_LAYERS = 3;

  /** Real data packs to a fiftieth at best, and a file made to fill a disk to a thousandth. */
  private static final int MAX_GROWTH = 500;

  /** Any archive may unpack to this many bytes, however small it is. */
  private static final long ALWAYS_ALLOWED = 128L << 20;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final String STANDARD_INPUT = "-";

  /** What is sent along with data to explain or to check it. */
  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(read_?me|lasmig|licen[cs]e|licens|changelog|codebook|kodbok)[^.]*(\\.txt)?|_success|(md5|sha\\d+)sums(\\.txt)?"
              + "|.*\\.(pdf|docx?|odt|rtf|md|html?|pptx?|png|jpe?g|xsd|md5|sha\\d+|sig)");

  private final List<SourceFile> found = new ArrayList<>();
  private final Consumer<String> note;

  /**
   * What the outermost file at hand may unpack to, and what its archives have declared so far, in
   * bytes.
   */
  private long allowed;

  private long declared;

  private FileUnpacker(Consumer<String> note) {
    this.note = note;
  }

  /**
   * In the order of the arguments, and within a directory or an archive by name. The action hears
   * of each document that is passed over.
   */
  public static List<SourceFile> sources(List<Path> paths, Consumer<String> note)
      throws IOException {
    FileUnpacker unpacker = new FileUnpacker(note);
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      for (Path file : files(path)) {
        if (seen.add(file.toAbsolutePath().normalize())) {
          SourceFile source = plain(path, file);
          unpacker.allowed =
              Math.max(ALWAYS_ALLOWED, MAX_GROWTH * Files.size(requireNonNull(source.file())));
          unpacker.declared = 0;
          unpacker.add(source, 0);
        }
      }
    }
    if (unpacker.found.isEmpty()) {
      throw new UnusableFileException(
          paths.get(0),
          paths.get(0) + ": it holds documents, and no data. Give tables or Navet files.");
    }
    return unpacker.found;
  }

  private static List<Path> files(Path path) throws IOException {
    if (path.toString().equals(STANDARD_INPUT)
        || (Files.exists(path) && !Files.isDirectory(path))) {
      return List.of(path);
    }
    if (!Files.exists(path)) {
      throw new UnusableFileException(path, path + ": there is no such file. Check the name.");
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(
                  file ->
                      Files.isRegularFile(file) && !isSystemFile(path.relativize(file).toString()))
              .limit(MAX_FILES + 1L)
              .sorted()
              .toList();
      if (files.isEmpty() || files.size() > MAX_FILES) {
        throw new UnusableFileException(
            path,
            path
                + ": the directory holds "
                + (files.isEmpty()
                    ? "no files."
                    : "more than " + MAX_FILES + " files. Deliver it in parts."));
      }
      return files;
    }
  }

  /** What file managers and office programs leave beside the real files. */
  private static boolean isSystemFile(String relativePath) {
    return Stream.of(relativePath.split("/"))
        .anyMatch(part -> part.matches("(?i)\\.[^.].*|~\\$.*|__MACOSX|Thumbs\\.db|desktop\\.ini"));
  }

  /** A pipe can be read only once, so it is copied first. */
  private static SourceFile plain(Path given, Path path) throws IOException {
    if (path.toString().equals(STANDARD_INPUT)) {
      return copied(new SourceFile(given, "stdin", "standard input", null, false, () -> System.in));
    }
    SourceFile source =
        SourceFile.of(
            given, path, String.valueOf(path.getFileName()), path.toString(), !path.equals(given));
    return Files.isRegularFile(path) ? source : copied(source);
  }

  /** The copy is its owner's alone, and goes when the process ends. */
  private static SourceFile copied(SourceFile source) throws IOException {
    Path copy = Files.createTempFile("popreg-", ".input");
    copy.toFile().deleteOnExit();
    try (InputStream in = source.opener().open();
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return SourceFile.of(
        source.given(), copy, source.name(), source.displayName(), source.enclosed());
  }

  private void add(SourceFile source, int layers) throws IOException {
    String plainName =
        Normalizer.normalize(source.name(), Normalizer.Form.NFD)
            .replaceAll("[\\p{M} -]", "")
            .toLowerCase(Locale.ROOT);
    if (source.enclosed() && DOCUMENT.matcher(plainName).matches()) {
      note.accept(
          source.displayName() + ": passing over it, since its name is that of a document.");
      return;
    }
    String start = new String(source.start(), StandardCharsets.ISO_8859_1);
    boolean gzip = start.startsWith("\u001f\u008b");
    if (!gzip && !start.startsWith("PK\3\4") && !start.startsWith("PK\5\6")) {
      keep(source);
    } else if (layers == MAX_LAYERS) {
      throw source.refusal(
          "it is packed more than " + MAX_LAYERS + " times over. Unpack it first.");
    } else if (gzip) {
      add(
          unpacked(
              source,
              source.name().replaceFirst("(?i)\\.gz$", ""),
              source.displayName(),
              source.enclosed(),
              allowed,
              () -> new GZIPInputStream(source.opener().open(), BUFFER_BYTES)),
          layers + 1);
    } else {
      addZip(source.file() == null ? copied(source) : source, layers);
    }
  }

  private void keep(SourceFile source) {
    if (found.size() == MAX_FILES) {
      throw source.refusal(
          "the delivery has more than " + MAX_FILES + " files. Deliver it in parts.");
    }
    found.add(source);
  }

  private static ZipFile openZip(SourceFile archive) {
    try {
      // Names that are not marked as UTF-8 are in the format's old code page.
      return new ZipFile(requireNonNull(archive.file()).toFile(), Charset.forName("IBM437"));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(archive);
    }
  }

  private void addZip(SourceFile archive, int layers) throws IOException {
    try (ZipFile zip = openZip(archive)) {
      if (zip.size() > MAX_FILES) {
        throw archive.refusal("it holds more than " + MAX_FILES + " files. Deliver it in parts.");
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> !entry.isDirectory())
              .sorted(Comparator.comparing(ZipEntry::getName))
              .toList();
      for (ZipEntry entry : entries) {
        if (entry.getSize() < 0 || entry.getSize() > allowed - declared) {
          throw tooLarge(archive);
        }
        declared += entry.getSize();
      }
      if (zip.getEntry("xl/workbook.xml") != null) {
        for (ZipEntry part : entries) {
          WorkbookLimits.check(
              archive, entry(archive, part).opener(), Runtime.getRuntime().maxMemory());
        }
        keep(archive);
      } else if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        throw archive.refusal(
            "it is an office document, but no Excel workbook. Save it as .xlsx or CSV.");
      } else {
        addEntries(
            archive,
            entries.stream().filter(entry -> !isSystemFile(entry.getName())).toList(),
            layers);
      }
    }
  }

  private void addEntries(SourceFile archive, List<? extends ZipEntry> entries, int layers)
      throws IOException {
    if (entries.isEmpty()) {
      throw archive.refusal("the archive is empty.");
    }
    for (ZipEntry entry : entries) {
      add(entry(archive, entry), layers + 1);
    }
  }

  private static SourceFile entry(SourceFile archive, ZipEntry entry) {
    String path = entry.getName();
    return unpacked(
        archive,
        path.substring(path.lastIndexOf('/') + 1),
        archive.displayName() + "/" + path,
        true,
        entry.getSize(),
        () -> {
          ZipFile zip = openZip(archive);
          return new CheckedInputStream(zip.getInputStream(zip.getEntry(path)), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
              int read = super.read(bytes, offset, length);
              if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw damaged(archive);
              }
              return read;
            }

            @Override
            public void close() throws IOException {
              zip.close();
            }
          };
        });
  }

  private static SourceFile unpacked(
      SourceFile packed,
      String name,
      String displayName,
      boolean enclosed,
      long mostBytes,
      SourceFile.Opener opener) {
    return new SourceFile(
        packed.given(),
        name,
        displayName,
        null,
        enclosed,
        () -> {
          try {
            return new CountingInputStream(opener.open()) {
              @Override
              public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                  int read = super.read(bytes, offset, length);
                  if (count() > mostBytes) {
                    throw tooLarge(packed);
                  }
                  return read;
                } catch (ZipException | EOFException e) {
                  throw damaged(packed);
                }
              }
            };
          } catch (ZipException | EOFException e) {
            throw damaged(packed);
          }
        });
  }

  private static RefusedException tooLarge(SourceFile packed) {
    return packed.refusal(
        "it unpacks to more than it declares, or to more than "
            + MAX_GROWTH
            + " times its size. If it is real, unpack it first.");
  }

  private static RefusedException damaged(SourceFile packed) {
    return packed.refusal(
        "the archive is cut off, damaged or encrypted. Fetch it again, or unpack it first.");
  }
}
