package popreg.intake.published;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.demography.lifetable.LifeTable;
import popreg.intake.values.Synonyms;
import popreg.register.spelling.SwedishMunicipalities;

/**
 * The regions of published tables, which one file names, another codes, and a third gives as both.
 */
final class RegionLabels {
  private static final Pattern CODE_AND_NAME =
      Pattern.compile("([\\p{Alpha}-]{0,3}\\d{1,9}) (?:- )?(?!år|years?)\\p{L}.*");

  private RegionLabels() {}

  static boolean isKnown(String label) {
    return code(label).matches("\\D{0,3}\\d+")
        && !label.matches("\\d+")
        && !LabelVariable.isSex(label);
  }

  /** What two labels have in common if they name one region. */
  static String key(String label) {
    return code(code(label));
  }

  /** The code as the label has it, with no zero added and no name looked up. */
  static String asWritten(String label) {
    Matcher both = CODE_AND_NAME.matcher(label);
    return both.matches() ? both.group(1) : label;
  }

  /** The label itself if it gives no code. A spreadsheet may have dropped a leading zero. */
  static String code(String label) {
    if (label.isEmpty()
        || label.equals("0")
        || Synonyms.isCountry(label)
        || Synonyms.isTotal(label)) {
      return LifeTable.Scope.COUNTRY;
    }
    Matcher both = CODE_AND_NAME.matcher(label);
    if (both.matches()) {
      return both.group(1);
    }
    return label.matches("\\d|\\d{3}")
        ? "0" + label
        : label.matches("\\d+")
            ? label
            : SwedishMunicipalities.named(label)
                .or(
                    () ->
                        SwedishMunicipalities.county(label)
                            .filter(unused -> !Character.isDigit(label.charAt(0))))
                .orElse(label);
  }
}
