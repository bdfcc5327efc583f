package popreg.intake;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.demography.lifetable.Smoothing;
import popreg.register.BadValueException;
import popreg.register.Sex;

/** The values in one row of life-table counts. */
record CountsRow(Row row, Map<String, Integer> columns) {
  private static final Pattern NUMBER =
      Pattern.compile("(\\d{1,15}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern AGE = Pattern.compile("(\\d{1,3})(\\.0+|\\+)?");

  CountsRow {
    if (row.fault() != null) {
      throw new BadValueException(row.fault());
    }
  }

  LifeTable.Scope scope() {
    return new LifeTable.Scope(
        text("year", text("period", "")).replaceFirst("\\.0+$", ""),
        text("region", LifeTable.Scope.COUNTRY),
        text("group", LifeTable.Scope.EVERYONE));
  }

  Sex sex() {
    String text = text("sex", "");
    return Stream.of(Sex.values())
        .filter(sex -> sex.code().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> BadValueException.of("sex", text, "F or M"));
  }

  /** An open top age such as 110+ passes only above the ages that the table uses. */
  int age() {
    String text = text("age", "");
    Matcher age = AGE.matcher(text);
    if (!age.matches()) {
      throw BadValueException.of("age", text, "a single age in whole years");
    }
    int years = Integer.parseInt(age.group(1));
    if (text.endsWith("+") && years <= Smoothing.LAST_FITTED_AGE) {
      throw BadValueException.of(
          "age",
          text,
          "a single age; give each age up to "
              + Smoothing.LAST_FITTED_AGE
              + ", or leave the row out");
    }
    return years;
  }

  /**
   * Whether an export has marked it as the sum of several ages, which no curve can be fitted on.
   */
  boolean isOpenAge() {
    return !text("open_age", "").isEmpty();
  }

  AgeCounts counts() {
    double deaths = needed("deaths");
    double afterBirthday = requireNonNullElse(optional("deaths_after_birthday"), deaths / 2);
    if (afterBirthday > deaths) {
      throw new BadValueException("deaths_after_birthday is more than deaths; check both");
    }
    return new AgeCounts(needed("mean_population"), deaths, afterBirthday);
  }

  double a0() {
    double a0 = requireNonNullElse(optional("a0"), MortalityCounts.USUAL_A0);
    if (a0 > 1) {
      throw BadValueException.of("a0", text("a0", ""), "between 0 and 1 years");
    }
    return a0;
  }

  @Nullable Double optional(String column) {
    String text = text(column, "");
    if (text.isEmpty()) {
      return null;
    }
    if (!NUMBER.matcher(text).matches()) {
      throw BadValueException.of(column, text, "a number of zero or more; write it like 12345.5");
    }
    return Double.valueOf(text);
  }

  private double needed(String column) {
    Double number = optional(column);
    if (number == null) {
      throw new BadValueException(column + " is missing; write 0 if there are none");
    }
    return number;
  }

  private String text(String column, String ifEmpty) {
    String text = row.cell(columns.getOrDefault(column, -1));
    return text.isEmpty() ? ifEmpty : text;
  }
}
