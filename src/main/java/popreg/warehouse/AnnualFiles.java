package popreg.warehouse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import popreg.files.Directories;
import popreg.register.Fingerprint;

/** Where a register's Parquet files lie. They can always be made again from its topics. */
public record AnnualFiles(Path directory) {

  /** The snapshot's residents as they were sealed, by identity number. */
  public Path residents(int year) {
    return directory.resolve(year + "/population.parquet");
  }

  /** The snapshot's flows as they were sealed. */
  public Path flows(int year) {
    return directory.resolve(year + "/flows.parquet");
  }

  /** How far the snapshots topic has been read. */
  public Path bookmark() {
    return directory.resolve("bookmark");
  }

  public boolean has(int year) {
    return Files.exists(residents(year)) && Files.exists(flows(year));
  }

  /**
   * All that is worked out from the snapshots and the facts. Change the name when its content
   * changes.
   */
  public Path derived() {
    return directory.resolve("registers-1");
  }

  /** Those who have been in a snapshot up to the year, and are not resident at its end. */
  public Path departed(int year) {
    return derived().resolve(year + "/departed.parquet");
  }

  /** The residents with their families, households and facts. */
  public Path population(int year) {
    return derived().resolve(year + "/population.parquet");
  }

  /** The flows with the parents, and with what was known a year-end earlier. */
  public Path events(int year) {
    return derived().resolve(year + "/events.parquet");
  }

  /** Says which facts the year's population and events were made with. */
  public Path stamp(int year) {
    return derived().resolve(year + "/stamp");
  }

  public boolean hasRegisters(int year) {
    return Stream.of(departed(year), population(year), events(year), stamp(year))
        .allMatch(Files::exists);
  }

  Path summaries(int year) {
    return derived().resolve(year + "/summaries");
  }

  /**
   * A register's summaries. The name holds the stamp of what they sum up, so stale ones are never
   * read.
   */
  Path summaries(String register, int year, Path stamp) {
    try {
      return summaries(year)
          .resolve(register + "-3-" + Fingerprint.of(Files.readString(stamp), 8) + ".parquet");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says which facts, regions and settings the last whole run of the annual work read. */
  public Path sourcesStamp() {
    return derived().resolve("sources");
  }

  public Path facts() {
    return derived().resolve("facts");
  }

  /** The overcoverage model's results. Change the name when the model changes. */
  private Path overcoverage() {
    return directory.resolve("overcoverage-1");
  }

  /** Each person and year that the model marks. */
  public Path marks() {
    return overcoverage().resolve("marks.parquet");
  }

  /** Each whole year's status and nowcast, or what it lacks. */
  public Path study() {
    return overcoverage().resolve("years-2.parquet");
  }

  /** Says what those two were made from. */
  public Path studyStamp() {
    return overcoverage().resolve("stamp");
  }

  public boolean hasStudy() {
    return Stream.of(marks(), study(), studyStamp()).allMatch(Files::exists);
  }

  /** Says what the published results were made from. */
  public Path published() {
    return derived().resolve("published");
  }

  /**
   * Puts the files as they are now under a new directory. They are only ever replaced, so a link
   * keeps a file's content.
   */
  public void linkInto(Path other) throws IOException {
    Files.createDirectories(other);
    if (Files.exists(directory)) {
      try (Stream<Path> all = Files.walk(directory)) {
        for (Path file :
            all.filter(
                    path ->
                        !path.startsWith(scratch())
                            && !path.startsWith(facts())
                            && !path.equals(lastLinked())
                            && !Files.isDirectory(path))
                .toList()) {
          Path link = other.resolve(directory.relativize(file));
          Files.createDirectories(link.getParent());
          GenerationFiles.link(file, link);
        }
      }
    }
    try (Stream<Path> all = Files.walk(other)) {
      for (Path made : all.filter(Files::isDirectory).toList()) {
        Directories.flush(made);
      }
    }
  }

  /** Names the directory of the warehouse that these files were last linked into, or from. */
  public Path lastLinked() {
    return directory.resolve("linked");
  }

  /** Goes on from the files of a generation that another instance has built. */
  public void adopt(Path generation) throws IOException {
    if (Files.exists(lastLinked())
        && Files.readString(lastLinked()).equals(String.valueOf(generation.getFileName()))) {
      return;
    }
    for (Path parent : List.of(derived(), directory)) {
      Directories.list(parent).stream()
          .filter(path -> !facts().startsWith(path))
          .forEach(Directories::delete);
    }
    new AnnualFiles(generation).linkInto(directory);
    Directories.replace(lastLinked(), String.valueOf(generation.getFileName()));
  }

  public Path scratch() {
    return directory.resolve("scratch");
  }
}
