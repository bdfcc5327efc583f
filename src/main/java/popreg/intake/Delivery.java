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
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.unpack.FileUnpacker;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.SourceFile;
import popreg.intake.unpack.UnusableFileException;
import popreg.register.NotificationReader;
import popreg.register.RefusedException;

/**
 * The files of one call, each of which has been found to be of a known kind.
 *
 * @param files tables in the order given, then GeoJSON files, and then Navet files in their own
 *     order
 * @param notes what the user should know about how they are read
 */
public record Delivery(List<InputFile> files, List<String> notes) {

  public static Delivery of(List<Path> paths) throws IOException {
    return of(paths, Mapping.NONE);
  }

  /**
   * Checks every file's header. A file goes by its own name, so that it is the same file from any
   * working directory, unless another in the delivery shares that name.
   *
   * @throws DeliveryRefusedException if a file is of no known kind or cannot be unpacked
   */
  public static Delivery of(List<Path> paths, Mapping mapping) throws IOException {
    try {
      return inspect(paths, mapping);
    } catch (UnusableFileException e) {
      throw new DeliveryRefusedException(e);
    }
  }

  private static Delivery inspect(List<Path> paths, Mapping mapping) throws IOException {
    List<String> notes = new ArrayList<>();
    List<SourceFile> sources = FileUnpacker.sources(paths, notes::add);
    Map<String, Long> uses =
        sources.stream().collect(Collectors.groupingBy(SourceFile::name, Collectors.counting()));
    List<TableInput> tables = new ArrayList<>();
    List<NavetInput> navet = new ArrayList<>();
    List<InputFile> boundaries = new ArrayList<>();
    List<RefusedException> passedOver = new ArrayList<>();
    for (SourceFile source : sources) {
      String name = uses.getOrDefault(source.name(), 0L) > 1 ? source.displayName() : source.name();
      ScannedFile content = ScannedFile.of(source);
      if (content.format() == ScannedFile.Format.XML) {
        navet.add(NavetInput.inspect(content, name));
      } else if (content.format() == ScannedFile.Format.GEOJSON) {
        boundaries.add(new BoundaryInput(content, name));
      } else {
        tables.addAll(tablesIn(content, name, mapping, notes, passedOver));
      }
    }
    if (tables.isEmpty() && navet.isEmpty() && boundaries.isEmpty()) {
      throw passedOver.get(0);
    }
    Set<String> reported = new HashSet<>();
    for (TableInput table : tables) {
      TableFile.unknownColumnsNote(
              table.source().displayName(),
              table.ignoredColumns().stream().filter(reported::add).toList())
          .ifPresent(notes::add);
    }
    List<InputFile> files = new ArrayList<>(AsylumTotals.marked(tables));
    files.addAll(boundaries);
    files.addAll(NavetInput.inOrder(navet));
    return new Delivery(files, notes);
  }

  /** A summary or a text is passed over if it only came along with what the user named. */
  private static List<TableInput> tablesIn(
      ScannedFile content,
      String name,
      Mapping mapping,
      List<String> notes,
      List<RefusedException> passedOver)
      throws IOException {
    List<TableSource> sources = TableSource.all(content, mapping);
    boolean cameAlong = content.source().enclosed() || sources.size() > 1;
    List<TableSource> wanted = new ArrayList<>();
    for (TableSource source : sources) {
      Optional<RefusedException> unwanted =
          cameAlong ? SummaryTableFilter.whyUnwanted(source) : Optional.empty();
      if (unwanted.isEmpty()) {
        wanted.add(source);
      } else {
        passedOver.add(unwanted.get());
        notes.add(
            source.displayName()
                + ": passing over it, since it is a summary or a text, and has no rows that popreg takes.");
      }
    }
    if (wanted.isEmpty() && !content.source().enclosed()) {
      throw passedOver.get(passedOver.size() - sources.size());
    }
    List<TableInput> tables = new ArrayList<>();
    for (TableSource source : wanted) {
      tables.add(TableInput.inspect(wanted.size() == 1 ? source.alone() : source, name));
    }
    return tables;
  }

  public Map<String, String> namesByHash() {
    return files.stream()
        .collect(Collectors.toMap(InputFile::hash, InputFile::name, (first, copy) -> first));
  }

  public boolean hasSupplements() {
    return files.stream()
        .anyMatch(file -> file.kind() != InputKind.NOTIFICATIONS && file.kind() != InputKind.NAVET);
  }

  public boolean hasAreaKeys() {
    return files.stream().anyMatch(file -> file.kind() == InputKind.AREA_KEYS);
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
