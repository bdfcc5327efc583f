package popreg.intake;

import static popreg.register.FieldValues.needed;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.region.Region;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.FieldValues;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.supplement.Education;
import popreg.register.supplement.Fact;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.Supplement;
import popreg.register.supplement.YearlyFacts;

/** Reads the rows of one file of yearly facts, regions or model settings. */
final class SupplementRowParser {
  /** The columns that are no facts. */
  private enum Heading implements Coded {
    PERSON,
    YEAR,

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

  private final DuplicateRowCheck lines = new DuplicateRowCheck();

  SupplementRowParser(TableFile table, InputKind kind, NotificationReader reader) {
    this.reader = reader;
    this.table = table;
    mended = table.isRejectionsExport();
    this.kind = kind;
    today = reader.today();
    Stream.<Coded>concat(Stream.of(Heading.values()), Stream.of(Fact.values()))
        .filter(
            column -> kind.columns().contains(column.code()) && table.column(column.code()) >= 0)
        .forEach(column -> columns.put(column, table.column(column.code())));
    Stream.of(Fact.values()).filter(columns::containsKey).forEach(given::add);
  }

  /**
   * Reads the supplement that a row holds.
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
    if (kind == InputKind.MODEL_SETTINGS) {
      ModelSetting setting =
          ModelSettings.read(
              needed(values.text(Heading.SETTING), "setting"),
              needed(NumberParser.number(values, Heading.VALUE), "value"));
      lines.add(setting.name(), row, "has the same setting; remove one");
      return setting;
    }
    RegionDetails details = region(values);
    lines.add(details.municipality(), row, "has the same municipality; remove one");
    return details;
  }

  private YearlyFacts facts(FieldValues<Coded> values) {
    String person = needed(values.text(Heading.PERSON), "person");
    int year =
        needed(
            NumberParser.whole(values, Heading.YEAR, Notification.FIRST_YEAR, today.getYear()),
            "year");
    return new YearlyFacts(
        reader.person(person, year),
        year,
        mended
            ? given.stream()
                .filter(fact -> values.text(fact) != null)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Fact.class)))
            : given,
        education(values),
        NumberParser.number(values, Fact.INCOME),
        NumberParser.number(values, Fact.CAPITAL_INCOME),
        values.flag(Fact.EMPLOYED),
        values.flag(Fact.STUDYING),
        values.flag(Fact.JOB_SEEKER),
        NumberParser.number(values, Fact.CREDITS),
        values.flag(Fact.COMMUTER),
        values.text(Fact.TENURE));
  }

  private static @Nullable Education education(FieldValues<Coded> values) {
    String text = values.text(Fact.EDUCATION);
    if (text == null || text.equalsIgnoreCase("unknown")) {
      return null;
    }
    for (Education level : Education.values()) {
      if (level.code().equals(text)) {
        return level;
      }
    }
    throw BadValueException.of(
        "education",
        text,
        "compulsory, upper_secondary, post_secondary or a SUN level from 1 to 7, or its code; leave it empty if it is unknown");
  }

  private RegionDetails region(FieldValues<Coded> values) {
    String municipality =
        reader.municipality(needed(values.text(Heading.MUNICIPALITY), "municipality"));
    if (Synonyms.isTotal(municipality) || Synonyms.isCountry(municipality)) {
      throw new BadValueException(
          "this is a row of totals, whose area would be counted twice; remove it");
    }
    String county = values.text(Heading.COUNTY);
    if (Region.COUNTRY.code().equals(county)) {
      throw new BadValueException("county 00 is the country's code; choose another");
    }
    Double area = NumberParser.number(values, Heading.AREA);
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
}
