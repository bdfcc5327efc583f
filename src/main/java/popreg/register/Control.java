package popreg.register;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a register's deliveries and closings.
 *
 * @param marker the latest marker
 * @param deliveries how many deliveries have begun
 * @param unfinished the names of files that may be stored only in part, by a hash of their bytes
 * @param supplements which deliveries of facts, asylum counts, regions and model settings count
 * @param tokens those that have not been revoked, in the order in which they were added
 */
public record Control(
    Settings settings,
    Marker marker,
    long deliveries,
    Map<String, String> unfinished,
    Supplements supplements,
    Intake intake,
    List<Token> tokens) {

  /** How a register spells Swedish identity numbers and municipality codes. */
  public enum Ids implements Coded {
    /** The register is from a release that kept them as written, and has had no delivery since. */
    UNDECIDED,
    /** The register holds some that normalising would change, which would split persons in two. */
    AS_WRITTEN,
    NORMALISED
  }

  /**
   * What reading a delivery depends on.
   *
   * @param navetSerials the highest serial number of each Navet order; empty until the first Navet
   *     file
   * @param inherited null until a register from format 1 has been looked through
   */
  public record Intake(Ids ids, Map<String, Integer> navetSerials, @Nullable Inherited inherited) {
    public Intake withSerials(Map<String, Integer> serials) {
      return new Intake(ids, serials, inherited);
    }
  }

  /**
   * What a register holds from format 1, which read some cells otherwise.
   *
   * @param deliveries how many it had then
   * @param lastNotified the latest notified day in them; null if they have no notification
   * @param spellings the {@linkplain Spelling#kept spellings} that it stored and must go on with
   */
  public record Inherited(
      long deliveries, @Nullable LocalDate lastNotified, Set<String> spellings) {
    public static final Inherited NOTHING = new Inherited(0, null, Set.of());
  }

  /**
   * Supplements take effect only once no delivery is unfinished, so that half a file gives no
   * result.
   *
   * @param begun the number of the last delivery that has any; 0 if none has
   * @param inEffect the number of the last such delivery whose rows count
   * @param topicSetVersion the kinds of supplement taken when that delivery began: 0 none; 1 facts,
   *     asylum counts and regions; 2 also model settings
   */
  public record Supplements(long begun, long inEffect, int topicSetVersion) {
    public static final int WITH_MODEL_SETTINGS = 2;
  }

  public static Control of(Settings settings) {
    return new Control(
        settings,
        Marker.NONE,
        0,
        Map.of(),
        new Supplements(0, 0, 0),
        new Intake(Ids.NORMALISED, Map.of(), Inherited.NOTHING),
        List.of());
  }

  /** Begins a delivery, before its first row. The map gives each file's name by its hash. */
  public Control begin(Map<String, String> files) {
    Map<String, String> open = new TreeMap<>(unfinished);
    open.putAll(files);
    return new Control(settings, marker, deliveries + 1, open, supplements, intake, tokens);
  }

  /** Records that the delivery that has just begun holds supplements. */
  public Control supplemented() {
    return new Control(
        settings,
        marker,
        deliveries,
        unfinished,
        new Supplements(deliveries, supplements.inEffect(), Supplements.WITH_MODEL_SETTINGS),
        intake,
        tokens);
  }

  /** The reader for this register's deliveries. What it inherited from format 1 must be known. */
  public NotificationReader reader(LocalDate today) {
    boolean swedish = settings.country().equals("SE") && intake.ids() == Ids.NORMALISED;
    return new NotificationReader(
        settings.country(), today, swedish, requireNonNull(intake.inherited()));
  }

  public Control with(Intake next) {
    return new Control(settings, marker, deliveries, unfinished, supplements, next, tokens);
  }

  /** Refuses a name that is taken. */
  public Control add(Token token) {
    if (tokens.stream().anyMatch(other -> other.isNamed(token.name()))) {
      throw new RefusedException(
          "There is already a token named "
              + token.name()
              + ". Revoke it first, or choose another name.");
    }
    if (tokens.size() >= Token.MOST) {
      throw new RefusedException(
          "A register holds at most " + Token.MOST + " tokens. Revoke one first.");
    }
    return withTokens(Stream.concat(tokens.stream(), Stream.of(token)).toList());
  }

  /** Nothing changes if the token has already been revoked. */
  public Control revoke(Token token) {
    return withTokens(tokens.stream().filter(other -> !other.equals(token)).toList());
  }

  private Control withTokens(List<Token> others) {
    return new Control(settings, marker, deliveries, unfinished, supplements, intake, others);
  }

  /** The latest set of topics that the register is known to have had. Set 3 came with Navet. */
  public int topicSetVersion() {
    return intake.navetSerials().isEmpty() ? supplements.topicSetVersion() : 3;
  }

  /** Finishes a delivery after its last row, and any cut-off earlier attempt at its files. */
  public Control finish(Map<String, String> files) {
    Map<String, String> open = new TreeMap<>(unfinished);
    open.keySet().removeAll(files.keySet());
    return marked(marker.closedThrough(), open);
  }

  /** Ends every unfinished delivery, and keeps the rows that it stored. */
  public Control abandon() {
    return unfinished.isEmpty() ? this : marked(marker.closedThrough(), Map.of());
  }

  /** Closes through the day. Nothing changes if it is closed already. */
  public Control close(LocalDate day, LocalDate today) {
    checkClosable(day, today);
    if (marker.closes(day)) {
      return this;
    }
    if (!unfinished.isEmpty()) {
      throw new RefusedException(
          "Cannot close while the delivery of "
              + String.join(", ", unfinishedFiles())
              + " is unfinished. Ingest the same bytes again. If the file has changed or is gone, use"
              + " 'close --abandon', which keeps the rows that were stored.");
    }
    return marked(day, unfinished);
  }

  /**
   * That of a revised series as known on a day. It has the years that had ended by then, and no
   * release that this register has not issued.
   */
  public Control inHindsightOn(LocalDate day) {
    ReleaseCalendar calendar = settings.calendar();
    LocalDate ended = calendar.cutOff(YearMonth.of(day.plusDays(1).getYear() - 1, 12));
    LocalDate through =
        Collections.min(
            List.of(requireNonNull(marker.closedThrough()), Collections.max(List.of(day, ended))));
    return new Control(
        new Settings(
            settings.id(),
            new ReleaseCalendar(calendar.start(), calendar.waitMonths(), true),
            settings.country(),
            settings.partitions(),
            settings.area(),
            settings.perturbation()),
        new Marker(marker.sequence(), through),
        deliveries,
        unfinished,
        supplements,
        intake,
        tokens);
  }

  /** Refuses a day that has not come yet. */
  public static void checkClosable(LocalDate day, LocalDate today) {
    if (day.isAfter(today)) {
      throw new RefusedException(
          "Cannot close through "
              + day
              + ", which is after today. Closing cannot be undone, so give "
              + today
              + " or an earlier day.");
    }
  }

  public List<String> unfinishedFiles() {
    return unfinished.values().stream().sorted().toList();
  }

  /** The years whose final release is due. */
  public List<Integer> finalYears() {
    return settings.calendar().finalYears(marker.closedThrough());
  }

  private Control marked(@Nullable LocalDate closedThrough, Map<String, String> open) {
    return new Control(
        settings,
        new Marker(marker.sequence() + 1, closedThrough),
        deliveries,
        open,
        open.isEmpty()
            ? new Supplements(
                supplements.begun(), supplements.begun(), supplements.topicSetVersion())
            : supplements,
        intake,
        tokens);
  }
}
