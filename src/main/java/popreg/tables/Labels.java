package popreg.tables;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.language.Language;
import popreg.register.supplement.AreaKeyEntry;

/** What one register's variables, categories and regions are called in one language. */
public record Labels(Language language, Regions regions) {
  /** Days, months and ranges of ages are codes too, but need no words. */
  private static final Pattern WORD = Pattern.compile("[A-Za-z][a-z0-9_+]*");

  /** The codes that a variable without a fixed list can have beside the data's own. */
  private static final Set<String> UNLISTED = Set.of("unknown", "stateless", "missing");

  public String variable(Variable variable) {
    Column.AreaOf area = variable.column().area();
    if (area == null || area.division().equals(AreaKeyEntry.DESO)) {
      return language.text("variable." + variable.name());
    }
    String division = Variables.nameOf(area.division()).replace('_', ' ');
    return area.before() ? language.text("variable.before", division) : division;
  }

  /**
   * The words for one of the variable's codes. They are empty for a code that is no word of ours.
   */
  public String words(Variable variable, String code) {
    boolean ours =
        variable.codes().contains(code)
            || variable.column().equals(Column.GROUP)
            || code.equals(variable.missing())
            || UNLISTED.contains(code);
    if (!ours || !WORD.matcher(code).matches()) {
      return "";
    }
    return Stream.of(code.split("\\+", -1))
        .map(part -> code(variable.name(), part))
        .collect(Collectors.joining(", "));
  }

  /** The words for a code of the variable with this name. */
  public String code(String variable, String code) {
    return language.text(
        Stream.of("code." + variable + "." + code, "code." + code + "." + regions.country())
            .filter(language::has)
            .findFirst()
            .orElse("code." + code),
        country());
  }

  /** The category, with words in the place of its code unless the language reads codes. */
  Category worded(Variable variable, Category category) {
    return language.readsCodes() || !category.name().isEmpty()
        ? category
        : new Category(category.code(), "", words(variable, category.code()));
  }

  Category total(String code) {
    return new Category(code, "", language.readsCodes() ? "" : language.text("code.total"));
  }

  /** The name of the register's country. */
  public String country() {
    return language.country(regions.country());
  }

  /** The region's name, or else its code. The country is named as in a sentence. */
  public String place(Region region) {
    String name =
        region.equals(Region.COUNTRY) && regions.publishesWholeCountry()
            ? country()
            : regions.name(region, language);
    return name.isEmpty() ? region.code() : name;
  }

  public String unit(String code) {
    return language.text("unit." + code);
  }

  @Override
  public String toString() {
    return language.code();
  }
}
