package popreg.intake.published;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.register.spelling.NormalText;

/** What a published table counts, from the words of its title or of a column's heading. */
final class QuantityDetector {
  /** Stands for a quantity that popreg does not read. */
  static final String OTHER = "other";

  /** Patterns that are matched against a heading's key. The first that fits decides. */
  private static final List<Map.Entry<String, String>> PHRASES =
      List.of(
          Map.entry("(antal|numberof)?(invandr(ingar|are|ade)|immigra(nts|tions?))", "immigrants"),
          Map.entry("(antal|numberof)?(utvandr(ingar|are|ade)|emigra(nts|tions?))", "emigrants"),
          Map.entry(
              "(antal|numberof)?(inrikesinflytt(ningar|ade)|(internal|domestic)inmigra(nts|tions?))",
              "moves_in"),
          Map.entry(
              "(antal|numberof)?(inrikesutflytt(ningar|ade)|(internal|domestic)outmigra(nts|tions?))",
              "moves_out"),
          Map.entry(
              ".*(rates?|ratio|per\\d+|permille|promille|procent|percent|andel|share|probability|dodstal|okning|growth|change|forandring|tathet|density|cohort\\d|medelalder|tusental|thousands|miljoner|millions).*|(antal|numberof)?(invandr|utvandr|(in|ut)?flytt|(im|e|net)?migra|giftermal|marriages|skilsmass|divorces|hushall|households).*",
              OTHER),
          Map.entry(
              "(medelfolkmangd|(mean|average|midyear)popul?ation|risktid|exposure|personyears).*",
              "mean_population"),
          Map.entry(
              "(antal|numberof)?(doda|avlidna|dodsfall|deaths?|deceased)(antal|number|count)?",
              "deaths"),
          Map.entry(
              "(antal|numberof)?((levande)?fodda|(live)?births)(antal|number|count)?", "births"),
          Map.entry(
              "(folkmangd|befolkning|(resident|total)?population|pop$|invanare|antal(personer|invanare)|numberof(persons|inhabitants)|inrikesochutrikesfodda|swedishandforeignborn).*",
              "population"));

  private static final Pattern ANY_COUNT =
      Pattern.compile("|antal|number|count|n|values?|varden?|data|obsvalue|personer|persons|total");
  private static final Pattern VARIABLES = Pattern.compile("(?i) (efter|by|per region) .*");

  /** Statistics Sweden's code for what is counted, such as BE0101N1. */
  private static final Pattern CODE = Pattern.compile("^[A-Z0-9]{2}\\d{4}\\S{1,3} ");

  /** A unit that shows, anywhere in a title, that the figures are not numbers of people. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)\\bper 1[\\d ,.]*0\\b|\\b(procent|per ?cent|promille|per mille|tusental|thousands|miljoner|millions)\\b|[%‰]");

  private QuantityDetector() {}

  /** Our column, or {@link #OTHER} for a figure that is known to be none of them. */
  static Optional<String> of(String written) {
    String label = NormalText.searched(written);
    if (NormalText.key(label).matches(".*(efterfodelsedag|after(the)?birthday).*")) {
      return Optional.of("deaths_after_birthday");
    }
    String subject =
        NormalText.key(
            VARIABLES
                .matcher(
                    CODE.matcher(label)
                        .replaceFirst("")
                        .replaceAll("\\((?![^)]*(cohort|per |%)).*?\\)", ""))
                .replaceFirst("")
                .replaceAll("\\b(1[5-9]|2[0-2])\\d\\d\\b", ""));
    return PHRASES.stream()
        .filter(phrase -> subject.matches(phrase.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** A title may begin with whom it is about, as in "France, Total Population, Deaths". */
  static Optional<String> ofTitle(String written) {
    String title = NormalText.searched(written);
    if (UNIT.matcher(title).find()) {
      return Optional.of(OTHER);
    }
    return of(title)
        .or(
            () ->
                Stream.of(title.split(", ?"))
                    .map(QuantityDetector::of)
                    .flatMap(Optional::stream)
                    .reduce((earlier, later) -> later))
        .or(() -> Optional.of(OTHER).filter(unused -> VARIABLES.matcher(title).find()));
  }

  /** Finds the quantity in a file name such as SWE.Deaths_1x1.txt. */
  static Optional<String> ofFileName(String name) {
    return of(name.replaceFirst("\\.\\w+$", ""))
        .or(
            () ->
                Stream.of(name.split("[^\\p{L}\\p{M}]+"))
                    .map(QuantityDetector::of)
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  /** Whether a heading leaves it to the title to say what is counted. */
  static boolean isAnyCount(String label) {
    return ANY_COUNT
        .matcher(
            NormalText.key(
                CODE.matcher(NormalText.searched(label) + " ")
                    .replaceFirst("")
                    .replaceAll("\\b\\d\\b", "")))
        .matches();
  }
}
