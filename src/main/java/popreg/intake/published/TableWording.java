package popreg.intake.published;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the words around a published table say about how its figures are to be understood.
 *
 * @param headings the headings of its columns, a line each
 * @param notes its footnotes, a line each
 */
record TableWording(String title, String headings, String notes) {
  static final TableWording NONE = new TableWording("", "", "");

  private static final String BY_YEAR_OF_BIRTH = "födelseår|year of birth|birth year";
  private static final String AGE_AT_YEAR_END =
      "(ålder|\\bage)\\b[^.\\n]{0,40}(årets slut|end of (the )?year)";

  private static boolean has(String text, String pattern) {
    return Pattern.compile(
            pattern,
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(text)
        .find();
  }

  /** Other footnotes name 1 January for the borders of the regions. */
  private String aboutTheDay() {
    String text =
        title
            + "\n"
            + headings
            + "\n"
            + notes
                .lines()
                .filter(note -> note.startsWith(TableLayout.REFERENCE_DAY))
                .collect(Collectors.joining("\n"));
    return has(text, "31(st)? dec|december 31") ? "" : text.replaceAll("Last modified:[^;]*", "");
  }

  boolean isOfNewYearsDay() {
    return has(aboutTheDay(), "population size \\(|\\b1(st)? jan|\\bjanuary 1\\b");
  }

  boolean isOfAnotherDay() {
    return has(aboutTheDay(), "\\b(1|30|31)(st|th)? (mar|apr|jun|jul|sep|o[ck]t|nov)");
  }

  boolean hasDeathsByCohort() {
    return has(title + "\n" + headings + "\n" + notes, AGE_AT_YEAR_END)
        || has(title, "^(antal )?(döda|deaths).*(" + BY_YEAR_OF_BIRTH + ")");
  }

  boolean hasMeansByCohort() {
    return hasDeathsByCohort() || has(title + "\n" + headings, BY_YEAR_OF_BIRTH);
  }

  /** Statistics Sweden's own have the births in the place of age 0's mean population. */
  boolean isOfLifeTable() {
    return has(title, "^(ettårig |femårig )?(livslängdstabell|life table)");
  }

  /** Whether it says anything that a table in our own layout would not be read by. */
  boolean matters() {
    return isOfNewYearsDay() || isOfAnotherDay() || hasMeansByCohort() || isOfLifeTable();
  }
}
