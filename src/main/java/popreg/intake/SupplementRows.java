package popreg.intake;

import static java.util.Objects.requireNonNullElse;
import static popreg.register.FieldValues.needed;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.region.Region;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Education;
import popreg.register.supplement.Fact;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.Supplement;
import popreg.register.supplement.YearlyFacts;

/** Reads the rows of one file of yearly facts, asylum counts, regions or model settings. */
final class SupplementRows {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,15}(\\.\\d+)?([eE][+-]?\\d{1,2})?");
  private static final Pattern SUN_LEVEL = Pattern.compile("[1-7](\\.0+)?");

  /** A spreadsheet turns a month into its first day, and PxWeb writes 2019M01. */
  private static final Pattern MONTH = Pattern.compile("(\\d{4})[-Mm]?(0[1-9]|1[0-2])(-01)?");

  /** Such as 12.000, which can be twelve or twelve thousand. */
  private static final Pattern POINT_BEFORE_THREE = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totalt?|sum(ma)?|riket");

  private static final int OLDEST = 130;
  private static final int MOST_ASYLUM_SEEKERS = 100_000_000;

  /** The columns that are no facts. */
  private enum Heading implements Coded {
    PERSON,
    YEAR,
    MONTH,
    CITIZENSHIP,
    SEX,
    AGE,
    ASYLUM_SEEKERS,
    MUNICIPALITY,
    NAME,
    COUNTY,
    COUNTY_NAME,
    AREA,
    SETTING,
    VALUE
  }

  private final InputKind kind;
  private final LocalDate today;
  private final NotificationReader reader;

  /**
   * Rejected rows share their columns with other files', so an empty cell there replaces nothing.
   */
  private final boolean mended;

  private final TableFile table;
  private final Map<Coded, Integer> columns = new HashMap<>();
  private final Set<Fact> given = EnumSet.noneOf(Fact.class);

  /** The line of each count, municipality or setting so far. */
  private final Map<String, Long> lines = new HashMap<>();

  SupplementRows(TableFile table, InputKind kind, NotificationReader reader) {
    this.reader = reader;
    this.table = table;
    mended = table.isOfRejections();
    this.kind = kind;
    today = reader.today();
    Stream.<Coded>concat(Stream.of(Heading.values()), Stream.of(Fact.values()))
        .filter(
            column -> kind.columns().contains(column.code()) && table.column(column.code()) >= 0)
        .forEach(column -> columns.put(column, table.column(column.code())));
    Stream.of(Fact.values()).filter(columns::containsKey).forEach(given::add);
  }

  /**
   * The row's content.
   *
   * @throws BadValueException if the row must be rejected
   */
  Supplement read(Row row) {
    FieldValues<Coded> values =
        new FieldValues<>(
            column ->
                column == Heading.PERSON && reader.isSwedish()
                    ? table.swedishId(row, columns.getOrDefault(column, -1))
                    : row.cell(columns.getOrDefault(column, -1)));
    if (kind == InputKind.FACTS) {
      return facts(values);
    }
    if (kind == InputKind.ASYLUM_COUNTS) {
      AsylumCount count = asylumCount(values);
      checkFirst(count.key(), row, "has the same month, citizenship, sex and age; sum the two");
      return count;
    }
    if (kind == InputKind.MODEL_SETTINGS) {
      ModelSetting setting =
          ModelSettings.read(
              needed(values.text(Heading.SETTING), "setting"),
              needed(amount(values, Heading.VALUE), "value"));
      checkFirst(setting.name(), row, "has the same setting; remove one");
      return setting;
    }
    RegionDetails details = region(values);
    checkFirst(details.municipality(), row, "has the same municipality; remove one");
    return details;
  }

  /** The second row would otherwise replace the first without a word. */
  private void checkFirst(String key, Row row, String what) {
    Long earlier = lines.putIfAbsent(key, row.line());
    if (earlier != null) {
      throw new BadValueException("line " + earlier + " " + what);
    }
  }

  private YearlyFacts facts(FieldValues<Coded> values) {
    String person = needed(values.text(Heading.PERSON), "person");
    int year =
        needed(whole(values, Heading.YEAR, Notification.FIRST_YEAR, today.getYear()), "year");
    return new YearlyFacts(
        reader.person(person, year),
        year,
        mended
            ? given.stream()
                .filter(fact -> values.text(fact) != null)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Fact.class)))
            : given,
        education(values),
        amount(values, Fact.INCOME),
        amount(values, Fact.CAPITAL_INCOME),
        values.flag(Fact.EMPLOYED),
        values.flag(Fact.STUDYING),
        values.flag(Fact.JOB_SEEKER),
        number(values, Fact.CREDITS),
        values.flag(Fact.COMMUTER),
        values.text(Fact.TENURE));
  }

  private static @Nullable Education education(FieldValues<Coded> values) {
    String text = values.text(Fact.EDUCATION);
    if (text == null || text.equalsIgnoreCase("unknown")) {
      return null;
    }
    if (SUN_LEVEL.matcher(text).matches()) {
      return Education.ofSunLevel(text.charAt(0) - '0');
    }
    for (Education level : Education.values()) {
      if (level.name().equalsIgnoreCase(text.replace(' ', '_').replace('-', '_'))) {
        return level;
      }
    }
    throw BadValueException.of(
        "education",
        text,
        "compulsory, upper_secondary, post_secondary or a SUN level from 1 to 7; leave it empty if it is unknown");
  }

  private AsylumCount asylumCount(FieldValues<Coded> values) {
    String text = needed(values.text(Heading.MONTH), "month");
    Matcher parts = MONTH.matcher(text);
    if (!parts.matches()) {
      throw BadValueException.of("month", text, "a month; write it as YYYY-MM");
    }
    YearMonth month =
        YearMonth.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    if (month.getYear() < Notification.FIRST_YEAR || month.atDay(1).isAfter(today)) {
      throw new BadValueException(
          "month "
              + month
              + " is after today or before "
              + Notification.FIRST_YEAR
              + "; correct it");
    }
    return new AsylumCount(
        month,
        values.country(Heading.CITIZENSHIP, NotificationReader.CITIZENSHIP_WORDS),
        isUnknown(values, Heading.SEX) ? null : values.oneOf(Heading.SEX, Sex.values()),
        isUnknown(values, Heading.AGE) ? null : whole(values, Heading.AGE, 0, OLDEST),
        needed(whole(values, Heading.ASYLUM_SEEKERS, 0, MOST_ASYLUM_SEEKERS), "asylum_seekers"));
  }

  private static boolean isUnknown(FieldValues<Coded> values, Coded column) {
    return "unknown".equalsIgnoreCase(values.text(column));
  }

  private RegionDetails region(FieldValues<Coded> values) {
    String municipality =
        reader.municipality(needed(values.text(Heading.MUNICIPALITY), "municipality"));
    if (TOTAL.matcher(municipality).matches()) {
      throw new BadValueException(
          "this is a row of totals, whose area would be counted twice; remove it");
    }
    String county = values.text(Heading.COUNTY);
    if (Region.COUNTRY.code().equals(county)) {
      throw new BadValueException("county 00 is the country's code; choose another");
    }
    Double area = number(values, Heading.AREA);
    if (area != null && area <= 0) {
      throw new BadValueException(
          "area is not above zero; give square kilometres, or leave it empty");
    }
    return new RegionDetails(
        municipality,
        values.text(Heading.NAME),
        county != null && reader.isSwedish() && county.matches("[1-9]") ? "0" + county : county,
        values.text(Heading.COUNTY_NAME),
        area);
  }

  private static @Nullable Double number(FieldValues<Coded> values, Coded column) {
    String text = values.text(column);
    if (text != null && !NUMBER.matcher(text).matches()) {
      throw BadValueException.of(column.code(), text, "a number; write it like 12345.5");
    }
    return text == null ? null : Double.valueOf(text);
  }

  private static @Nullable Double amount(FieldValues<Coded> values, Coded column) {
    checkNoThousandsPoint(values, column);
    return number(values, column);
  }

  private static void checkNoThousandsPoint(FieldValues<Coded> values, Coded column) {
    if (POINT_BEFORE_THREE.matcher(requireNonNullElse(values.text(column), "")).matches()) {
      throw new BadValueException(
          column.code()
              + " has a point that may separate thousands or decimals; write it without the point, or with two decimals");
    }
  }

  private static @Nullable Integer whole(
      FieldValues<Coded> values, Coded column, int least, int most) {
    checkNoThousandsPoint(values, column);
    String text = values.text(column);
    if (text == null) {
      return null;
    }
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (number != Math.rint(number) || number < least || number > most) {
      throw BadValueException.of(
          column.code(), text, "a whole number from " + least + " to " + most);
    }
    return (int) number;
  }
}
