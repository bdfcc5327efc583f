package popreg.report;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.files.Directories;
import popreg.files.OwnerOnly;
import popreg.warehouse.AnnualExport;

/**
 * The directory that an export goes to. The files are written in a private directory inside it and
 * then moved up, so that no one else can open an exact file at any moment, and so that a failed
 * export leaves the earlier one as it was.
 */
final class ExportDirectory implements AutoCloseable {
  private static final String DRAFTS = ".popreg-export";
  private static final String ANNUAL = "annual";
  private static final int OTHERS_NAMED = 5;

  private final Path directory;
  private final Path drafts;

  /** It removes the drafts of an export that was killed. */
  ExportDirectory(Path directory) throws IOException {
    this.directory = directory;
    drafts = directory.resolve(DRAFTS);
    Directories.delete(drafts);
    OwnerOnly.directory(drafts);
  }

  /** Where to write the file of this name. */
  Path draft(String name) {
    return drafts.resolve(name);
  }

  AnnualExport annualDrafts() {
    return new AnnualExport(draft(ANNUAL));
  }

  /** Puts the files in the place of an earlier export's, for their owner alone. */
  void finishExact() throws IOException {
    new AnnualExport(directory.resolve(ANNUAL)).remove();
    move(drafts, directory, true);
  }

  /** The same for anyone. No file of an earlier export is left to be published with these. */
  void finishProtected(Consumer<String> note) throws IOException {
    List<String> gone = new ArrayList<>();
    if (new AnnualExport(directory.resolve(ANNUAL)).remove()) {
      gone.add(ANNUAL + "/");
    }
    List<String> ours =
        Stream.concat(ExportFiles.FILES.stream(), Stream.of(ExportFiles.REVISED)).toList();
    for (String name : ours) {
      if (Files.deleteIfExists(directory.resolve(name)) && !Files.exists(draft(name))) {
        gone.add(name);
      }
      Files.deleteIfExists(directory.resolve(name + ".new"));
    }
    move(drafts, directory, false);
    if (!gone.isEmpty()) {
      note.accept(
          "Removed an earlier export's "
              + String.join(", ", gone)
              + ", so that they are not published with this one.");
    }
    List<String> others =
        Directories.list(directory).stream()
            .map(file -> String.valueOf(file.getFileName()))
            .filter(name -> !name.equals(DRAFTS) && !ours.contains(name))
            .toList();
    if (!others.isEmpty()) {
      note.accept(
          directory
              + " also holds files that are no part of the export, and are not protected: "
              + others.stream().limit(OTHERS_NAMED).collect(Collectors.joining(", "))
              + (others.size() > OTHERS_NAMED ? " and more." : "."));
    }
  }

  private static void move(Path from, Path to, boolean ownerOnly) throws IOException {
    for (Path draft : Directories.list(from)) {
      Path file = to.resolve(String.valueOf(draft.getFileName()));
      if (Files.isDirectory(draft)) {
        move(draft, OwnerOnly.directory(file), ownerOnly);
      } else {
        if (ownerOnly) {
          OwnerOnly.restrict(draft);
        }
        try {
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException e) {
          // The directory of annual registers may be a link to another disk.
          Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  @Override
  public void close() {
    Directories.delete(drafts);
  }
}
