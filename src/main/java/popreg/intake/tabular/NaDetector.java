package popreg.intake.tabular;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import popreg.intake.values.Synonyms;
import popreg.register.NotificationType;
import popreg.register.spelling.Spelling;

/** Whether a table's NA is R's word for a missing value, or the code of Namibia. */
final class NaDetector {
  /** With no empty cell in a file, this many NAs are gaps if they are also one in twenty. */
  private static final int MAX_NAMIBIANS = 10;

  private static final Set<String> MIGRATIONS =
      Set.of(NotificationType.IMMIGRATION.code(), NotificationType.EMIGRATION.code());

  /** The cells of a column that may hold countries. */
  private static final class Tally {
    boolean ofCountries;
    long na;
    long codes;
    long others;
  }

  private final Map<Integer, Tally> columns = new HashMap<>();
  private boolean proven;
  private boolean hasEmptyCells;

  /** Takes the next row, and says whether the question is settled. */
  boolean provesMissing(TableFile file, Row row) {
    proven |= file.hasUnquotedNa();
    for (int i = 0; i < file.headings().size(); i++) {
      String name = file.names().get(i);
      String text = row.raw(i);
      boolean na = text.equalsIgnoreCase("NA");
      boolean ofCountries = Spelling.COUNTRY_COLUMNS.contains(name);
      hasEmptyCells |= text.isEmpty();
      if (!ofCountries && Synonyms.columns().contains(name)) {
        proven |= na;
      } else if (!text.isEmpty()) {
        proven |= na && name.equals("country") && isNoMigration(file, row);
        Tally tally = columns.computeIfAbsent(i, unused -> new Tally());
        tally.ofCountries = ofCountries;
        if (na) {
          tally.na++;
        } else if (text.length() == 2 && text.chars().allMatch(Character::isLetter)) {
          tally.codes++;
        } else {
          tally.others++;
        }
      }
    }
    return proven;
  }

  private static boolean isNoMigration(TableFile file, Row row) {
    String type = row.cell(file.column("type"));
    return !type.isEmpty() && !MIGRATIONS.contains(type);
  }

  /** Once all rows are read. A column of names, or of anything else, has no two-letter code. */
  boolean suggestsMissing() {
    return proven
        || columns.values().stream()
            .anyMatch(
                column ->
                    column.na > 0
                        && ((column.codes == 0 && (column.others > 0 || !column.ofCountries))
                            || (!hasEmptyCells
                                && column.na >= MAX_NAMIBIANS
                                && 20 * column.na > column.codes)));
  }
}
