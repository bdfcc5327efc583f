package popreg.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.app.DataDirectory;
import popreg.intake.DeliveryRefusedException;

/** A directory whose files are delivered once they have stopped changing, and then moved aside. */
final class Inbox {
  static final String DONE = "done";
  static final String REFUSED = "refused";
  private static final String REASON = ".reason.txt";
  private static final Duration QUIET = Duration.ofSeconds(3);

  /**
   * For a text that ends in the middle of a line, or a file that is refused: the rest may still
   * come.
   */
  private static final Duration LONG_QUIET = Duration.ofSeconds(15);

  /** Files that wait may also be helped by a command, which creates the register. */
  private static final Duration BETWEEN_TRIES = Duration.ofMinutes(1);

  /** How long a delivered file is watched, in case its writer still has it open. */
  private static final Duration WATCHED = Duration.ofHours(1);

  private static final Pattern NOT_YET =
      Pattern.compile(
          "(?i)[.~].*|.*(\\.(part|partial|filepart|tmp|temp|crdownload|swp)|~)|Thumbs\\.db|desktop\\.ini|lost\\+found");

  /** Stores files as one delivery. */
  interface Receiver {
    /** Gives the reason if the files are at fault, and throws at any other failure. */
    Optional<DeliveryRefusedException> deliver(List<Path> files) throws IOException;
  }

  /** What changes when a file, or any in a directory, is written to or replaced. */
  private record Look(List<List<Object>> files) {
    static Look at(Path path) throws IOException {
      List<List<Object>> files = new ArrayList<>();
      if (Files.isDirectory(path)) {
        for (Path inner : list(path)) {
          files.addAll(at(inner).files);
        }
      } else {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        files.add(List.of(file.size(), file.lastModifiedTime(), String.valueOf(file.fileKey())));
      }
      return new Look(files);
    }
  }

  private record Seen(Look look, Instant since) {}

  private final Path directory;
  private final Receiver receiver;
  private final Consumer<String> note;
  private final Map<Path, Seen> seen = new HashMap<>();
  private final Map<Path, Seen> movedAside = new HashMap<>();

  /**
   * Files that have been refused as they are now, with the reason, or with nothing if other files
   * may mend that.
   */
  private final Map<Path, String> doubted = new HashMap<>();

  private List<Path> tried = List.of();
  private Instant triedAt = Instant.MIN;
  private volatile int waiting;
  private volatile int refused;

  Inbox(Path directory, Receiver receiver, Consumer<String> note) throws IOException {
    this.directory = directory;
    this.receiver = receiver;
    this.note = note;
    DataDirectory.checkWritable(Files.createDirectories(directory), "--inbox");
    Files.createDirectories(directory.resolve(DONE));
    Files.createDirectories(directory.resolve(REFUSED));
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file) || Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }

  int waiting() {
    return waiting;
  }

  int refused() {
    return refused;
  }

  /** Delivers what is whole at this moment. */
  void look(Instant now) throws IOException {
    takeBackGrown(now);
    List<Path> files = arrived();
    seen.keySet().retainAll(files);
    doubted.keySet().retainAll(files);
    waiting = files.size();
    List<Path> whole = new ArrayList<>();
    for (Path file : files) {
      if (isWhole(file, now)) {
        whole.add(file);
      }
    }
    // A file that is still being written may belong with the others, or before them.
    if (whole.size() == files.size()
        || whole.stream().anyMatch(file -> isQuiet(file, now, LONG_QUIET.multipliedBy(4)))) {
      deliver(whole, now);
    }
    refused = countRefused();
  }

  private List<Path> arrived() throws IOException {
    return list(directory).stream()
        .filter(
            file ->
                !NOT_YET.matcher(name(file)).matches()
                    && !List.of(DONE, REFUSED).contains(name(file)))
        .toList();
  }

  private int countRefused() throws IOException {
    return (int)
        list(Files.createDirectories(directory.resolve(REFUSED))).stream()
            .filter(file -> !name(file).endsWith(REASON))
            .count();
  }

  /** Whether nothing waits or lies refused at this very moment. */
  boolean isClear() throws IOException {
    return arrived().isEmpty() && countRefused() == 0;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private boolean isWhole(Path file, Instant now) throws IOException {
    try {
      Look look = Look.at(file);
      if (!seen.containsKey(file) || !seen.get(file).look.equals(look)) {
        seen.put(file, new Seen(look, now));
        doubted.remove(file);
      }
      return isQuiet(file, now, LONG_QUIET) || (isQuiet(file, now, QUIET) && !endsMidLine(file));
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private boolean isQuiet(Path file, Instant now, Duration time) {
    return !now.isBefore(requireNonNull(seen.get(file)).since.plus(time));
  }

  /** An archive or an XML file shows by itself whether it is cut off. */
  private static boolean endsMidLine(Path file) throws IOException {
    if (Files.isDirectory(file) || !Files.isReadable(file)) {
      return false;
    }
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
      byte[] ends = new byte[4];
      bytes.read(ends, 0, 2);
      bytes.seek(Math.max(0, bytes.length() - 2));
      bytes.read(ends, 2, 2);
      return !new String(ends, StandardCharsets.ISO_8859_1)
          .matches("(?s)(PK|\u001f\u008b|<.)..|..(.[\r\n]|[\r\n]\0)");
    }
  }

  /** All at once, since they may belong together, but without those that a refusal names. */
  private void deliver(List<Path> files, Instant now) throws IOException {
    boolean news = !doubted.keySet().equals(Set.copyOf(files)) || !files.equals(tried);
    List<Path> rest =
        new ArrayList<>(news || now.isAfter(triedAt.plus(BETWEEN_TRIES)) ? files : List.of());
    tried = files;
    triedAt = rest.isEmpty() ? triedAt : now;
    while (!rest.isEmpty()) {
      Optional<DeliveryRefusedException> refusal = receiver.deliver(rest);
      if (refusal.isEmpty()) {
        for (Path file : rest) {
          moveAside(file, DONE, now);
        }
        break;
      }
      String why = requireNonNull(refusal.get().getMessage());
      Optional<Path> named = refusal.get().file();
      boolean mayPass = named.isEmpty() || refusal.get().isIncomplete();
      List<Path> held = named.map(List::of).orElse(List.copyOf(rest));
      held.forEach(file -> doubted.put(file, mayPass ? "" : why));
      rest.removeAll(held);
      if (named.filter(Inbox::isXml).isPresent()) {
        // A later Navet file must not overtake one that may yet become whole.
        rest.stream().filter(Inbox::isXml).forEach(file -> doubted.put(file, ""));
        rest.removeIf(Inbox::isXml);
      }
      if (mayPass && news) {
        note.accept("The inbox waits for more files: " + why);
      }
    }
    for (Path file : files) {
      String why = doubted.get(file);
      if (why != null && !why.isEmpty() && isQuiet(file, now, LONG_QUIET)) {
        Optional<Path> location = moveAside(file, REFUSED, now);
        if (location.isPresent()) {
          Files.writeString(
              location.get().resolveSibling(name(location.get()) + REASON), why + "\n");
          note.accept("Refused " + name(file) + ": " + why);
        }
      }
    }
  }

  /** One that is no longer the file that was read stays, and is taken again. */
  private Optional<Path> moveAside(Path file, String folder, Instant now) throws IOException {
    if (!Files.exists(file) || !Look.at(file).equals(requireNonNull(seen.get(file)).look)) {
      return Optional.empty();
    }
    Path location =
        Files.move(file, free(Files.createDirectories(directory.resolve(folder)), name(file)));
    movedAside.put(location, new Seen(requireNonNull(seen.remove(file)).look, now));
    doubted.remove(file);
    waiting = seen.size();
    return Optional.of(location);
  }

  private static boolean isXml(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return name(file).matches("(?i).*\\.xml(\\.\\w+)?") || in.read() == '<';
    } catch (IOException e) {
      return false;
    }
  }

  private static Path free(Path folder, String name) {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> folder.resolve(number == 1 ? name : number + "-" + name))
        .filter(location -> !Files.exists(location))
        .findFirst()
        .orElseThrow();
  }

  /** Its earlier rows are then repeats, which do nothing. */
  private void takeBackGrown(Instant now) throws IOException {
    movedAside
        .entrySet()
        .removeIf(
            file ->
                !Files.exists(file.getKey()) || now.isAfter(file.getValue().since.plus(WATCHED)));
    for (Map.Entry<Path, Seen> file : List.copyOf(movedAside.entrySet())) {
      if (!Look.at(file.getKey()).equals(file.getValue().look)) {
        note.accept(
            name(file.getKey())
                + " has changed since it was taken, so it is taken again. Check its last row from the first time.");
        Files.move(file.getKey(), free(directory, name(file.getKey())));
        movedAside.remove(file.getKey());
      }
    }
  }
}
