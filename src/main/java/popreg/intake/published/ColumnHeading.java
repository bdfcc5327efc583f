package popreg.intake.published;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.intake.tabular.CellReader;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.Synonyms;
import popreg.register.spelling.NormalText;

/**
 * What the headings above one column of figures say, as in "Folkmängd kvinnor 2023".
 *
 * @param labels the labels of the variables that are in the headings
 * @param contents the words that remain
 * @param total whether it says that it is a total
 */
record ColumnHeading(Map<LabelVariable, String> labels, String contents, boolean total) {
  private static final Pattern YEAR =
      Pattern.compile(
          "(?<![\\d\\p{L}])(?:X|år )?((?:1[5-9]|2[0-2])\\d\\d(?:-\\d{4})?)(?:\\.0)?(?![\\d\\p{L}])");
  private static final Pattern AGE = Pattern.compile("\\b\\d{1,3}(-\\d{1,3}|\\+)? (år|years?)\\b");

  /** The headings come from the top. */
  static ColumnHeading of(List<String> headings, Mapping mapping) {
    Map<LabelVariable, String> labels = new EnumMap<>(LabelVariable.class);
    StringJoiner rest = new StringJoiner(" ");
    boolean total = false;
    for (String written : headings) {
      String heading = NormalText.searched(written);
      if (TableFile.columnOf(heading, mapping).filter(CellReader.NUMBERS::contains).isPresent()) {
        rest.add(heading);
      } else if (LabelVariable.isCivilStatus(heading) && heading.length() > 2) {
        labels.put(LabelVariable.PART, heading);
      } else if (LabelVariable.named(heading, mapping).isEmpty()) {
        String text =
            take(
                AGE,
                0,
                take(YEAR, 1, heading.replace('_', ' '), LabelVariable.YEAR, labels),
                LabelVariable.AGE,
                labels);
        if (Synonyms.isTotal(text.strip())) {
          total = true;
          rest.add(
              text.replaceAll("(?iu),? ?\\b(totalt?|summa)\\b", "")
                  .replaceAll("(?iu)\\b(samtliga|all|both|båda|män|men)\\b.*", ""));
        } else {
          takeSex(text, labels, rest);
        }
      }
    }
    return new ColumnHeading(labels, rest.toString().strip(), total);
  }

  /** Returns the text without what it found. */
  private static String take(
      Pattern pattern,
      int group,
      String text,
      LabelVariable variable,
      Map<LabelVariable, String> labels) {
    Matcher found = pattern.matcher(text);
    if (!found.find()) {
      return text;
    }
    labels.put(variable, found.group(group));
    return found.replaceAll("");
  }

  private static void takeSex(String text, Map<LabelVariable, String> labels, StringJoiner rest) {
    for (String word : text.split(" ", -1)) {
      if (!word.isEmpty() && Character.isLetter(word.charAt(0)) && LabelVariable.isSex(word)) {
        labels.put(LabelVariable.SEX, word);
      } else if (!word.isEmpty()) {
        rest.add(word);
      }
    }
  }
}
