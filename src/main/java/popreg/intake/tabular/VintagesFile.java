package popreg.intake.tabular;

import static java.util.Objects.requireNonNull;
import static popreg.register.FieldValues.needed;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import popreg.demography.flash.PublishedCounts;
import popreg.intake.values.DateParser;
import popreg.intake.values.NumberParser;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.Notification;
import popreg.register.PeriodLength;

/**
 * A series as it was known on several days: a table of {@code period}, {@code known_on} and {@code
 * count}.
 */
public final class VintagesFile {
  private static final List<String> HEADER = List.of("period", "known_on", "count");

  /** Every day of four years, as known on each of them, is half as many. */
  private static final int MOST_ROWS = 2_500_000;

  private static final Pattern WEEK = Pattern.compile("(?i)(\\d{4})[- ]?[WV] ?(\\d\\d?)");
  private static final Pattern MONTH = Pattern.compile("(?i)(\\d{4})[-M](0[1-9]|1[0-2])");

  private enum Heading implements Coded {
    PERIOD,
    KNOWN_ON,
    COUNT
  }

  private final TableSource source;
  private final DateParser dates = new DateParser("period", null);
  private final NavigableMap<LocalDate, NavigableMap<LocalDate, Long>> counts = new TreeMap<>();
  private @Nullable PeriodLength written;
  private int rows;
  private int undated;

  /** Reads the file. */
  public VintagesFile(Path path, Mapping mapping, Consumer<String> note) throws IOException {
    source = TableSource.only(path, mapping, table -> table.has("known_on"));
    try (TableFile file = source.open()) {
      file.require("vintages", HEADER);
      TableFile.unknownColumnsNote(file.displayName(), file.otherColumns(HEADER)).ifPresent(note);
      NamedCells.forEach(file, HEADER, this::add);
    }
    if (counts.isEmpty()) {
      throw source.refusal("it has a header but no counts. Add a row for each period and vintage.");
    }
    if (undated > 0) {
      note.accept(
          source.displayName()
              + ": passing over the rows that have no period, which are "
              + undated
              + ".");
    }
  }

  private void add(NamedCells row) {
    if (++rows > MOST_ROWS) {
      throw new BadValueException(
          "a file of vintages has at most 2,500,000 rows; leave out the oldest periods");
    }
    FieldValues<Heading> values =
        new FieldValues<>(
            heading ->
                switch (heading) {
                  case COUNT ->
                      NumberParser.read(
                              "count",
                              row.text("count", ""),
                              () -> Optional.ofNullable(source.mapping().decimalSign()))
                          .text();
                  default -> row.text(heading.code(), "");
                });
    String period = values.text(Heading.PERIOD);
    if (period == null) {
      undated++;
      return;
    }
    long count = needed(NumberParser.whole(values, Heading.COUNT, 0, Integer.MAX_VALUE), "count");
    Long earlier =
        counts
            .computeIfAbsent(start(period, row.row().line()), unused -> new TreeMap<>())
            .putIfAbsent(needed(values.date(Heading.KNOWN_ON), "known_on"), count);
    if (earlier != null && earlier != count) {
      throw new BadValueException(
          "an earlier row has another count for the same period and known_on; give one series at a time");
    }
  }

  private LocalDate start(String text, long line) {
    Matcher week = WEEK.matcher(text);
    Matcher month = MONTH.matcher(text);
    PeriodLength length =
        week.matches()
            ? PeriodLength.WEEK
            : month.matches() ? PeriodLength.MONTH : PeriodLength.DAY;
    if (written != null && written != length) {
      throw new BadValueException(
          "period is no "
              + written.code()
              + ", as it is in the rows above; write all periods alike");
    }
    written = length;
    try {
      LocalDate start =
          switch (length) {
            case WEEK ->
                LocalDate.parse(
                    week.group(1)
                        + (week.group(2).length() == 1 ? "-W0" : "-W")
                        + week.group(2)
                        + "-1",
                    DateTimeFormatter.ISO_WEEK_DATE);
            case MONTH -> LocalDate.parse(month.group(1) + "-" + month.group(2) + "-01");
            case DAY ->
                LocalDate.parse(
                    dates.read(text, () -> source.conventions().dateOrder(line)).text());
          };
      if (start.getYear() >= Notification.FIRST_YEAR && start.getYear() <= 9999) {
        return start;
      }
    } catch (DateTimeParseException e) {
      // It is refused below, like a day in an impossible year.
    }
    throw BadValueException.of(
        "period", text, "a day, a week or a month; write it like 2024-01-31, 2024-W05 or 2024-01");
  }

  /**
   * Days that all fall on one weekday stand for their weeks, and firsts or lasts of months for
   * their months.
   */
  private PeriodLength length() {
    if (written != PeriodLength.DAY || counts.size() < 3) {
      return requireNonNull(written);
    }
    Set<LocalDate> days = counts.keySet();
    if (days.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1) {
      return PeriodLength.WEEK;
    }
    return days.stream().allMatch(day -> day.getDayOfMonth() == 1)
            || days.stream().allMatch(day -> day.plusDays(1).getDayOfMonth() == 1)
        ? PeriodLength.MONTH
        : PeriodLength.DAY;
  }

  public PublishedCounts counts() {
    PeriodLength length = length();
    NavigableMap<LocalDate, NavigableMap<LocalDate, Long>> byStart = new TreeMap<>();
    counts.forEach((day, vintages) -> byStart.put(length.startOf(day), vintages));
    return new PublishedCounts(length, byStart);
  }

  /** Names the periods, given by their first days, as the file does. */
  public Function<LocalDate, String> labels() {
    PeriodLength length = length();
    LocalDate first = counts.firstKey();
    if (length == written) {
      return length::label;
    }
    return start ->
        (first.equals(length.endOf(first))
                ? length.endOf(start)
                : start.plusDays(length.startOf(first).until(first, ChronoUnit.DAYS)))
            .toString();
  }
}
