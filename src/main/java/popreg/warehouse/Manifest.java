package popreg.warehouse;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Study;
import popreg.register.Control;
import popreg.register.Marker;
import popreg.register.Rule;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;

/**
 * Lists the files of one generation, and holds what is too small to need a file.
 *
 * @param origin names the local copies that the generation was built beside; when those are
 *     discarded as untrustworthy, the next generation is built from nothing
 * @param topicEnds where each topic's partitions ended when the build began, by the topic's suffix;
 *     empty if the build stopped before an open transaction
 * @param markersInJournal the last marker in each partition of the journal, as far as it is copied
 * @param annual null until the annual work has been done for a final year
 */
public record Manifest(
    int format,
    String origin,
    Control control,
    Status status,
    Supplements supplements,
    Map<String, List<Long>> topicEnds,
    Map<Integer, Marker> markersInJournal,
    Map<Part, PartFiles> parts,
    @Nullable Annual annual) {

  /** The version of the manifest and its files. A warehouse of another version is built anew. */
  public static final int FORMAT = 4;

  /** The work that the register had yet to do when the generation was built. */
  public enum Pending {
    NOTHING,
    COUNTING,
    ANNUAL_WORK
  }

  /**
   * Where the register stands.
   *
   * @param countedMarker the last marker whose counts and releases the generation holds
   * @param lag about how many journal entries were not yet counted
   * @param releases the country's population in each issued release
   * @param overcoverageLacks null if the annual work has not been done for the latest input
   */
  public record Status(
      Pending pending,
      long countedMarker,
      long lag,
      long women,
      long men,
      NavigableMap<YearMonth, Long> releases,
      Map<Rule, Long> findings,
      long rejected,
      List<Estimate> overcoverage,
      Study.@Nullable Missing overcoverageLacks) {

    /** How many findings hold their notification back, or else only warn. */
    public long findings(boolean held) {
      return findings.entrySet().stream()
          .filter(rule -> rule.getKey().holds() == held)
          .mapToLong(Map.Entry::getValue)
          .sum();
    }
  }

  /**
   * The regions and model settings that are in effect, in the order in which they were delivered,
   * and the divisions that have a key.
   *
   * @param delivery the last delivery whose supplements count
   * @param withdrawn the deliveries up to that one whose supplements do not
   * @param regionsUpdated when the last of the regions or keys was stored
   */
  public record Supplements(
      long delivery,
      List<Long> withdrawn,
      List<RegionDetails> regions,
      List<ModelSetting> settings,
      List<String> divisions,
      Instant regionsUpdated) {}

  /**
   * The files of one part. Each key's rows are in one file only.
   *
   * @param positions the offset that comes next in each partition of the part's topic
   * @param updated when the latest record in it was written to the topic
   * @param loss why the part cannot be read, or null if it is whole
   */
  public record PartFiles(
      List<Segment> segments, List<Long> positions, Instant updated, @Nullable String loss) {
    public static final PartFiles EMPTY = new PartFiles(List.of(), List.of(), Instant.EPOCH, null);
  }

  /** A Parquet file, by its name in the warehouse's directory. */
  public record Segment(String file, long rows) {
    public static Segment of(Path file, DuckDb database) {
      return new Segment(
          String.valueOf(file.getFileName()),
          database.number("SELECT count(*) FROM " + DuckDb.parquet(file)));
    }
  }

  /**
   * The annual registers.
   *
   * @param inputs what the annual work made them from
   * @param marker the marker that the work was done for
   * @param updated when the latest snapshot, fact or setting behind them was stored
   */
  public record Annual(
      String directory, List<Integer> years, String inputs, long marker, Instant updated) {}

  /** Empty if the text is damaged, or of another format. */
  public static Optional<Manifest> parse(String text) {
    try {
      return Optional.ofNullable(Documents.read(text, Manifest.class))
          .filter(read -> read.format() == FORMAT);
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** The same generation as a copy among other local copies. */
  public Manifest withOrigin(String other) {
    return new Manifest(
        format, other, control, status, supplements, topicEnds, markersInJournal, parts, annual);
  }

  /** Whether it has all that the other generation has, and more. */
  public boolean supersedes(Manifest other) {
    long lead = annualMarker() - other.annualMarker();
    return isWhole()
        && control.marker().sequence() >= other.control.marker().sequence()
        && offsetsBehind(other.topicEnds) == 0
        && (other.isWhole() || hasReadAsFarAs(other))
        && (lead > 0
            || (other.offsetsBehind(topicEnds) > 0 && (lead == 0 || hasAnnualInputsOf(other))));
  }

  private boolean hasReadAsFarAs(Manifest other) {
    return other.parts.entrySet().stream()
        .allMatch(part -> behind(files(part.getKey()).positions, part.getValue().positions) == 0);
  }

  /** Whether it has read records that topics which end at these do not have. */
  public boolean isAheadOf(Map<String, List<Long>> ends) {
    return topicEnds.entrySet().stream()
        .anyMatch(
            topic -> behind(ends.getOrDefault(topic.getKey(), List.of()), topic.getValue()) > 0);
  }

  private long annualMarker() {
    return annual == null ? -1 : annual.marker;
  }

  private boolean hasAnnualInputsOf(Manifest other) {
    return annual != null && other.annual != null && annual.inputs.equals(other.annual.inputs);
  }

  public PartFiles files(Part part) {
    return parts.getOrDefault(part, PartFiles.EMPTY);
  }

  /** The names of all files and directories that the generation needs. */
  public Stream<String> fileNames() {
    return Stream.concat(
        parts.values().stream().flatMap(part -> part.segments.stream()).map(Segment::file),
        Stream.ofNullable(annual).map(Annual::directory));
  }

  /** The last closed day of which the generation has every notification, if any. */
  public Optional<LocalDate> closedInJournal() {
    return markersInJournal.size() < control.settings().partitions()
        ? Optional.empty()
        : markersInJournal.values().stream()
            .min(Comparator.comparingLong(Marker::sequence))
            .map(Marker::closedThrough);
  }

  /** Whether the build read every topic to its end. */
  public boolean isWhole() {
    return !topicEnds.isEmpty();
  }

  /** By how many offsets the generation falls short of topics that end at these. */
  public long offsetsBehind(Map<String, List<Long>> ends) {
    return ends.entrySet().stream()
        .mapToLong(
            topic -> behind(topicEnds.getOrDefault(topic.getKey(), List.of()), topic.getValue()))
        .sum();
  }

  private static long behind(List<Long> positions, List<Long> ends) {
    long behind = 0;
    for (int i = 0; i < ends.size(); i++) {
      behind += Math.max(0, ends.get(i) - (i < positions.size() ? positions.get(i) : 0));
    }
    return behind;
  }
}
