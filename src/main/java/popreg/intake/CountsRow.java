package popreg.intake;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.demography.lifetable.Smoothing;
import popreg.register.BadValueException;

/** The values in one row of life-table counts. */
record CountsRow(Cells cells) {
  private static final Pattern AGE = Pattern.compile("(\\d{1,3})(\\.0+|\\+)?");

  LifeTable.Scope scope() {
    return new LifeTable.Scope(
        cells.text("year", cells.text("period", "")).replaceFirst("\\.0+$", ""),
        cells.text("region", LifeTable.Scope.COUNTRY),
        cells.text("group", LifeTable.Scope.EVERYONE));
  }

  /** An open top age such as 110+ passes only above the ages that the table uses. */
  int age() {
    String text = cells.text("age", "");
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
    return !cells.text("open_age", "").isEmpty();
  }

  AgeCounts counts() {
    double deaths = cells.needed("deaths");
    double afterBirthday = requireNonNullElse(cells.optional("deaths_after_birthday"), deaths / 2);
    if (afterBirthday > deaths) {
      throw new BadValueException("deaths_after_birthday is more than deaths; check both");
    }
    return new AgeCounts(cells.needed("mean_population"), deaths, afterBirthday);
  }

  double a0() {
    double a0 = requireNonNullElse(cells.optional("a0"), MortalityCounts.USUAL_A0);
    if (a0 > 1) {
      throw BadValueException.of("a0", cells.text("a0", ""), "between 0 and 1 years");
    }
    return a0;
  }
}
