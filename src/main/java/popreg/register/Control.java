package popreg.register;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.spelling.Spelling;

/**
 * The state of a register's deliveries and closings.
 *
 * @param marker the latest marker
 * @param deliveries how many deliveries have begun
 * @param unfinished the names of files that may be stored only in part, by a hash of their bytes
 * @param supplements which deliveries of facts, asylum counts, regions, model settings and area
 *     keys count
 * @param tokens those that have not been revoked, in the order in which they were added
 * @param withdrawals in the order in which they were made
 */
public record Control(
    Settings settings,
    Marker marker,
    long deliveries,
    Map<String, String> unfinished,
    Supplements supplements,
    Intake intake,
    List<Token> tokens,
    List<Withdrawal> withdrawals) {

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
   * @param untracked how many deliveries an earlier release stored without saying which rows each
   *     holds; null until they have been listed
   */
  public record Intake(
      Ids ids,
      Map<String, Integer> navetSerials,
      @Nullable Inherited inherited,
      @Nullable Long untracked) {
    public Intake withSerials(Map<String, Integer> serials) {
      return new Intake(ids, serials, inherited, untracked);
    }

    public Intake withUntracked(@Nullable Long deliveries) {
      return new Intake(ids, navetSerials, inherited, deliveries);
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
   *     asylum counts and regions; 2 also model settings; 3 also area keys
   */
  public record Supplements(long begun, long inEffect, int topicSetVersion) {
    public static final int WITH_MODEL_SETTINGS = 2;
    public static final int WITH_AREA_KEYS = 3;

    public static final int WITH_BOUNDARIES = 4;
  }

  public static Control of(Settings settings) {
    return new Control(
        settings,
        Marker.NONE,
        0,
        Map.of(),
        new Supplements(0, 0, 0),
        new Intake(Ids.NORMALISED, Map.of(), Inherited.NOTHING, 0L),
        List.of(),
        List.of());
  }

  /**
   * Begins the next delivery, or one that was cut off. The map gives each file's name by its hash.
   */
  public Control begin(long delivery, Map<String, String> files) {
    Map<String, String> open = new TreeMap<>(unfinished);
    open.putAll(files);
    return new Control(
        settings,
        marker,
        Math.max(deliveries, delivery),
        open,
        supplements,
        intake,
        tokens,
        withdrawals);
  }

  /** Records that the delivery that has just begun holds supplements. */
  public Control supplemented(long delivery) {
    return new Control(
        settings,
        marker,
        deliveries,
        unfinished,
        new Supplements(
            Math.max(supplements.begun(), delivery),
            supplements.inEffect(),
            Supplements.WITH_BOUNDARIES),
        intake,
        tokens,
        withdrawals);
  }

  /** The reader for this register's deliveries. What it inherited from format 1 must be known. */
  public NotificationReader reader(LocalDate today) {
    boolean swedish = settings.country().equals("SE") && intake.ids() == Ids.NORMALISED;
    return new NotificationReader(
        settings.country(), today, swedish, requireNonNull(intake.inherited()));
  }

  public Control with(Intake next) {
    return new Control(
        settings, marker, deliveries, unfinished, supplements, next, tokens, withdrawals);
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
    return new Control(
        settings, marker, deliveries, unfinished, supplements, intake, others, withdrawals);
  }

  /**
   * The latest set of topics that the register is known to have had. Set 3 came with Navet, set 5
   * with the list of deliveries, and set 6 with the area keys and the flash estimates.
   */
  public int topicSetVersion() {
    if (supplements.topicSetVersion() >= Supplements.WITH_AREA_KEYS) {
      return supplements.topicSetVersion() >= Supplements.WITH_BOUNDARIES ? 7 : 6;
    }
    if (intake.untracked() != null) {
      return 5;
    }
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

  /**
   * Withdraws a delivery that has begun, unless it is withdrawn already.
   *
   * @param cutOff the hashes of its unfinished files, which no longer need to be finished
   */
  public Control withdraw(long delivery, Set<String> cutOff) {
    if (isWithdrawn(delivery)) {
      return this;
    }
    Map<String, String> open = new TreeMap<>(unfinished);
    open.keySet().removeAll(cutOff);
    Control next = marked(marker.closedThrough(), open);
    return next.at(
        next.marker,
        Stream.concat(withdrawals.stream(), Stream.of(new Withdrawal(delivery, next.marker)))
            .toList());
  }

  public Optional<Withdrawal> withdrawal(long delivery) {
    return withdrawals.stream().filter(each -> each.delivery() == delivery).findAny();
  }

  public boolean isWithdrawn(long delivery) {
    return withdrawal(delivery).isPresent();
  }

  /** The withdrawn deliveries that may have had supplements in effect, in order. */
  public List<Long> withdrawnSupplements() {
    return withdrawals.stream()
        .map(Withdrawal::delivery)
        .filter(delivery -> delivery <= supplements.inEffect())
        .sorted()
        .toList();
  }

  /** The register as it would stand if no closing had gone past the day. */
  public Control closedAtMostThrough(LocalDate day) {
    return at(
        marker.closedAtMostThrough(day),
        withdrawals.stream()
            .map(each -> new Withdrawal(each.delivery(), each.marker().closedAtMostThrough(day)))
            .toList());
  }

  private Control at(Marker latest, List<Withdrawal> made) {
    return new Control(settings, latest, deliveries, unfinished, supplements, intake, tokens, made);
  }

  /** Closes through the day. Nothing changes if it is closed already. */
  public Control close(LocalDate day, LocalDate today) {
    checkClosing(day, today);
    return marker.closes(day) ? this : marked(day, unfinished);
  }

  /** Refuses a closing that cannot be made now. */
  public void checkClosing(LocalDate day, LocalDate today) {
    checkClosable(day, today);
    if (!marker.closes(day) && !unfinished.isEmpty()) {
      throw new RefusedException(
          "Cannot close while the delivery of "
              + String.join(", ", unfinishedFiles())
              + " is unfinished. Ingest the same bytes again. If the file has changed or is gone, use"
              + " 'close --abandon', which keeps the rows that were stored, or 'withdraw', which takes them back.");
    }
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
        tokens,
        withdrawals);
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
        tokens,
        withdrawals);
  }
}
