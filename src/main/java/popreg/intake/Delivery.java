package popreg.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import popreg.register.NotificationReader;

/** The files of one call, each of which has been found to be of a known kind. */
public record Delivery(List<InputFile> files) {

  /**
   * Checks every file's header. A file goes by its own name, so that it is the same file from any
   * working directory, unless another in the delivery shares that name.
   */
  public static Delivery of(List<Path> paths) throws IOException {
    Map<Path, Path> distinct = new LinkedHashMap<>();
    paths.forEach(path -> distinct.putIfAbsent(path.toAbsolutePath().normalize(), path));
    Map<String, Long> uses =
        distinct.values().stream()
            .collect(Collectors.groupingBy(Delivery::ownName, Collectors.counting()));
    List<InputFile> files = new ArrayList<>();
    for (Path path : distinct.values()) {
      boolean shared = uses.getOrDefault(ownName(path), 0L) > 1;
      files.add(InputFile.inspect(path, shared ? path.toString() : ownName(path)));
    }
    return new Delivery(files);
  }

  private static String ownName(Path path) {
    return String.valueOf(path.getFileName());
  }

  public Map<String, String> namesByHash() {
    return files.stream()
        .collect(Collectors.toMap(InputFile::hash, InputFile::name, (first, copy) -> first));
  }

  public boolean hasSupplements() {
    return files.stream().anyMatch(file -> file.kind() != InputKind.NOTIFICATIONS);
  }

  public long bytes() {
    return files.stream().mapToLong(InputFile::bytes).sum();
  }

  /** Gives the listener every row of every file. */
  public void read(long number, NotificationReader reader, InputFile.Listener listener)
      throws IOException {
    for (InputFile file : files) {
      file.read(number, reader, listener);
    }
  }
}
