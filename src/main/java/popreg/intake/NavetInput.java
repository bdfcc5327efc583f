package popreg.intake;

import java.io.IOException;
import java.io.InputStreamReader;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import popreg.intake.navet.NavetFile;
import popreg.intake.navet.NavetHeader;
import popreg.intake.navet.NavetRecord;
import popreg.intake.unpack.CountingInputStream;
import popreg.intake.unpack.ScannedFile;
import popreg.intake.unpack.UnusableFileException;
import popreg.register.BadValueException;
import popreg.register.DeliverySummary;
import popreg.register.NotificationReader;
import popreg.register.NumberRanges;
import popreg.register.Origin;
import popreg.register.Rejection;

/** A file from the Tax Agency's Navet. */
record NavetInput(ScannedFile content, NavetHeader header, String name) implements InputFile {

  static NavetInput inspect(ScannedFile content, String name) throws IOException {
    try (CountingInputStream bytes = content.open();
        NavetFile file = open(content, bytes)) {
      return new NavetInput(content, file.header(), name);
    }
  }

  /** The bytes decide the encoding and not the declaration, which an editor leaves as it was. */
  private static NavetFile open(ScannedFile content, CountingInputStream bytes) throws IOException {
    return new NavetFile(content.source(), new InputStreamReader(bytes, content.charset()));
  }

  /** Puts the files in Navet's order, each once. Refuses a delivery that lacks one of its files. */
  static List<NavetInput> inOrder(List<NavetInput> given) {
    Set<String> hashes = new HashSet<>();
    Set<String> withExtract =
        given.stream()
            .map(NavetInput::header)
            .filter(header -> !header.changes())
            .map(NavetHeader::order)
            .collect(Collectors.toSet());
    List<NavetInput> files =
        given.stream()
            .sorted(
                Comparator.comparing((NavetInput file) -> file.header().made())
                    .thenComparing(file -> !withExtract.contains(file.header().order()))
                    .thenComparing(NavetInput::header, NavetHeader.ORDER)
                    .thenComparing(NavetInput::name))
            .filter(file -> hashes.add(file.hash()))
            .toList();
    files.stream()
        .filter(file -> file.header().files() > 1)
        .collect(
            Collectors.groupingBy(
                file -> file.header().job(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(NavetInput::checkWhole);
    return files;
  }

  private static void checkWhole(List<NavetInput> parts) {
    NavetInput first = parts.get(0);
    Set<Integer> present =
        parts.stream().map(part -> part.header().number()).collect(Collectors.toSet());
    List<Integer> missing =
        IntStream.rangeClosed(1, first.header().files())
            .filter(number -> !present.contains(number))
            .boxed()
            .toList();
    if (!missing.isEmpty()) {
      throw new DeliveryRefusedException(
          first.content().source().displayName()
              + ": it is one of "
              + first.header().files()
              + " files of a delivery, and file "
              + NumberRanges.of(missing)
              + " (FilNr) is missing. Give them all in one call.",
          first.given(),
          true);
    }
  }

  @Override
  public InputKind kind() {
    return InputKind.NAVET;
  }

  /** A file that does not say when it was made counts as made today. */
  @Override
  public Optional<DeliverySummary.NavetSerial> serial(LocalDate today) {
    return header.serial() == 0
        ? Optional.empty()
        : Optional.of(
            new DeliverySummary.NavetSerial(
                header.order(), header.serial(), header.madeOn().orElse(today)));
  }

  @Override
  public List<String> ignoredColumns() {
    return List.of();
  }

  @Override
  public String describe() {
    return "Navet XML in " + content.charset() + "; " + header.describe();
  }

  @Override
  public void read(long delivery, NotificationReader reader, Listener listener) throws IOException {
    try (CountingInputStream bytes = content.open();
        NavetFile file = open(content, bytes)) {
      long reported = 0;
      for (NavetRecord record = file.next(); record != null; record = file.next()) {
        Origin origin = new Origin(delivery, name, record.line());
        try {
          record
              .patch(what -> listener.warn(origin, what))
              .ifPresent(patch -> listener.accept(patch, origin));
        } catch (BadValueException e) {
          listener.reject(new Rejection(origin, e.reason(), Map.of("PostId", record.postId())));
        }
        listener.advance(bytes.count() - reported);
        reported = bytes.count();
      }
      content.checkSize(bytes);
    } catch (UnusableFileException e) {
      throw new DeliveryRefusedException(e);
    }
  }

  /** Nothing is gained by reading it again, since a rejected record keeps no cells. */
  @Override
  public boolean isUnchanged() {
    return false;
  }
}
