package popreg.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import popreg.register.NotificationReader;

/**
 * The files of one call, each of which has been found to be of a known kind.
 *
 * @param files tables in the order given, and then Navet files in their own order
 * @param notes what the user should know about how they are read
 */
public record Delivery(List<InputFile> files, List<String> notes) {

  /** How the refusal ends if a file of a Navet delivery is lacking, and may yet come. */
  public static final String PART_MISSING = "(FilNr) is missing. Give them all in one call.";

  public static Delivery of(List<Path> paths) throws IOException {
    return of(paths, Mapping.NONE);
  }

  /**
   * Checks every file's header. A file goes by its own name, so that it is the same file from any
   * working directory, unless another in the delivery shares that name.
   */
  public static Delivery of(List<Path> paths, Mapping mapping) throws IOException {
    List<Source> sources = Unpacking.sources(paths);
    Map<String, Long> uses =
        sources.stream().collect(Collectors.groupingBy(Source::name, Collectors.counting()));
    List<InputFile> files = new ArrayList<>();
    List<NavetInput> navet = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Set<String> reported = new HashSet<>();
    for (Source source : sources) {
      String name = uses.getOrDefault(source.name(), 0L) > 1 ? source.shown() : source.name();
      Content content = Content.of(source);
      if (content.format() == Content.Format.XML) {
        navet.add(NavetInput.inspect(content, name));
        continue;
      }
      for (TableSource table : TableSource.in(content, mapping, notes::add)) {
        TableInput input = TableInput.inspect(table, name);
        files.add(input);
        ignoring(table.shown(), input.ignoredColumns().stream().filter(reported::add).toList())
            .ifPresent(notes::add);
      }
    }
    files.addAll(NavetInput.inOrder(navet));
    return new Delivery(files, notes);
  }

  /** The note on a file's unknown columns, if it has any. */
  public static Optional<String> ignoring(String file, List<String> columns) {
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file
                + ": ignoring the unknown column"
                + (columns.size() > 1 ? "s " : " ")
                + String.join(", ", columns)
                + ".");
  }

  public Map<String, String> namesByHash() {
    return files.stream()
        .collect(Collectors.toMap(InputFile::hash, InputFile::name, (first, copy) -> first));
  }

  public boolean hasSupplements() {
    return files.stream()
        .anyMatch(file -> file.kind() != InputKind.NOTIFICATIONS && file.kind() != InputKind.NAVET);
  }

  public boolean hasNavet() {
    return files.stream().anyMatch(file -> file.kind() == InputKind.NAVET);
  }

  /**
   * The highest serial number of each Navet order, from those given and this delivery's. The action
   * hears of each gap.
   */
  public Map<String, Integer> navetSerials(Map<String, Integer> before, Consumer<String> gap) {
    Map<String, Integer> serials = new TreeMap<>(before);
    for (InputFile file : files) {
      if (file instanceof NavetInput navet) {
        int serial = navet.header().serial();
        int last = serials.getOrDefault(navet.header().order(), 0);
        if (last > 0 && serial > last + 1) {
          gap.accept(
              file.name()
                  + " has the serial number (LopNr) "
                  + serial
                  + ", and the one before it "
                  + last
                  + ". There is a gap: check whether a file is missing.");
        }
        serials.put(navet.header().order(), Math.max(last, serial));
      }
    }
    return serials;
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
