package popreg.register;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one call delivered.
 *
 * @param rejected how many of the rows were rejected; of an unfinished one, the unreadable ones
 * @param received when it began
 * @param ended when it had stored its rows; the same as received until then
 * @param closedThrough the last day that was closed when it began; null before the first closing
 */
public record DeliverySummary(
    long number,
    List<DeliveredFile> files,
    long rejected,
    Instant received,
    Instant ended,
    @Nullable LocalDate closedThrough) {

  /** The kind of a Navet file. */
  public static final String NAVET = "navet";

  /**
   * One file or sheet.
   *
   * @param hash the SHA-256 of its bytes; empty if an earlier release did not keep it
   * @param kind what it holds, such as {@code notifications} or {@code facts}
   * @param serial null unless it is a numbered Navet file
   */
  public record DeliveredFile(
      String name, String hash, String kind, long rows, @Nullable NavetSerial serial) {}

  /**
   * A Navet file's place among those of its order.
   *
   * @param made the day on which the file was made
   */
  public record NavetSerial(String order, int number, LocalDate made) {}

  public long rows() {
    return files.stream().mapToLong(DeliveredFile::rows).sum();
  }

  public List<String> fileNames() {
    return files.stream().map(DeliveredFile::name).distinct().toList();
  }

  public Set<String> hashes() {
    return files.stream().map(DeliveredFile::hash).collect(Collectors.toSet());
  }

  public Stream<NavetSerial> navetSerials() {
    return files.stream().map(DeliveredFile::serial).filter(Objects::nonNull);
  }

  public boolean hasNavet() {
    return files.stream().anyMatch(file -> file.kind.equals(NAVET));
  }

  public DeliverySummary endedAt(Instant time, long rowsRejected) {
    return new DeliverySummary(number, files, rowsRejected, received, time, closedThrough);
  }

  /** The summary as it would have been if no closing had gone past the day. */
  public DeliverySummary closedAtMostThrough(LocalDate day) {
    return closedThrough == null || closedThrough.isBefore(day)
        ? this
        : new DeliverySummary(number, files, rejected, received, ended, day);
  }
}
