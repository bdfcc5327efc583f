package popreg.intake.published;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.TableFile;
import popreg.intake.values.AgeParser;
import popreg.intake.values.Synonyms;
import popreg.register.CivilStatus;
import popreg.register.Coded;
import popreg.register.spelling.MissingValues;
import popreg.register.spelling.NormalText;

/** What the labels in a column of a published table tell apart. */
enum LabelVariable implements Coded {
  YEAR("year|period|tid|time|timeperiod"),
  REGION("region|regioner|regionkod|municipality|county|geo"),
  GROUP("group"),
  SEX("sex|kon|barnetskon|sexofthechild|childsex"),
  AGE("age|alder|aldersgrupp|aldersklass|agegroup"),
  BORN("born|fodelseregion|regionofbirth|inrikesutrikesfodd"),

  /** A division of the same people, which can be summed. */
  PART(
      "civilstatus|civilstand|maritalstatus|citizenship|birthcountry|education|.*(bakgrund|background)|.*(moderns|mother).*"),

  /** What is counted. */
  CONTENTS(
      "tabellinnehall|contents|contentscode|observations|measure|matt|variable|variabel|indicator");

  private static final Pattern YEAR_LABEL = Pattern.compile("(1[5-9]|2[0-2])\\d\\d([-+]|-\\d{4})?");

  private final String keys;

  LabelVariable(String keys) {
    this.keys = keys;
  }

  /** Finds the variable by a column's heading, ignoring a code before it and a remark after it. */
  static Optional<LabelVariable> named(String heading, Mapping mapping) {
    String bare = heading.replaceFirst("(?<=.) ?[(,].*", "").replaceFirst("^\\w+ - ", "");
    String key = NormalText.key(TableFile.columnOf(bare, mapping).orElse(bare));
    return Stream.of(values()).filter(variable -> key.matches(variable.keys)).findFirst();
  }

  /**
   * Finds the variable by the labels of a column with no heading. A word outweighs a code such as
   * 1.
   */
  static Optional<LabelVariable> of(Set<String> labels) {
    List<String> parts =
        labels.stream()
            .filter(label -> !Synonyms.isTotal(label) && !MissingValues.isMissing(label))
            .toList();
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Map<LabelVariable, Predicate<String>> tests = new LinkedHashMap<>();
    tests.put(YEAR, LabelVariable::isYear);
    tests.put(SEX, LabelVariable::isSex);
    tests.put(REGION, label -> label.matches("0\\d+|\\d{4}") || RegionLabels.isKnown(label));
    tests.put(AGE, label -> AgeParser.parse(Synonyms.values("age").apply(label)).isPresent());
    tests.put(BORN, label -> Synonyms.values("born").apply(label).endsWith("_born"));
    tests.put(PART, LabelVariable::isCivilStatus);
    return tests.entrySet().stream()
        .filter(test -> 10 * parts.stream().filter(test.getValue()).count() >= 8L * parts.size())
        .map(Map.Entry::getKey)
        .findFirst()
        .or(
            () ->
                Optional.of(CONTENTS)
                    .filter(
                        unused ->
                            parts.stream()
                                .anyMatch(label -> QuantityDetector.of(label).isPresent())));
  }

  /**
   * The Human Mortality Database writes 1959- and 1959+ for before and after a change of borders.
   */
  static boolean isYear(String label) {
    return YEAR_LABEL.matcher(label.replaceFirst("[.,]0$", "")).matches();
  }

  static boolean isSex(String label) {
    return Synonyms.values("sex").apply(label).matches("[FM]");
  }

  static boolean isCivilStatus(String label) {
    String word = Synonyms.values("civil_status").apply(label);
    return Stream.of(CivilStatus.values()).anyMatch(status -> status.code().equals(word));
  }
}
