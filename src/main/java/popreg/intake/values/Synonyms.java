package popreg.intake.values;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.register.spelling.NormalText;
import popreg.register.supplement.Education;

/** The Swedish and other usual words for our columns and values. */
public final class Synonyms {
  /** Each column, and then its other names from the likeliest. */
  private static final Map<String, List<String>> COLUMNS =
      table(
          """
      person: personnummer, personnr, pnr, person id
      id: aviserings id
      type: typ, händelse, händelsetyp
      date: datum, händelsedatum
      notified: aviserad, aviseringsdatum, registreringsdatum
      corrects: rättar
      birth_date: födelsedatum, date of birth
      sex: kön, gender
      birth_country: födelseland, country of birth
      citizenship: medborgarskap, medborgarskapsland
      civil_status: civilstånd
      mother: mor, moder
      father: far, fader
      partner: make/maka, maka/make
      grounds: grund för bosättning, bosättningsgrund
      protected: skyddad, sekretess, sekretessmarkering
      immigration_date: invandringsdatum
      municipality: kommunkod, kommun
      deso:
      property: fastighet, fastighetsbeteckning
      dwelling: lägenhet, lägenhetsnummer
      address_type: adresstyp
      country: land
      previous: tidigare personnummer
      year: år, årtal
      education: utbildning, utbildningsnivå
      income: inkomst
      capital_income: kapitalinkomst
      employed: sysselsatt, förvärvsarbetande
      studying: studerande
      job_seeker: arbetssökande
      credits: högskolepoäng
      commuter: gränspendlare
      tenure: upplåtelseform, boendeform
      month: månad
      asylum_seekers: asylsökande
      age: ålder
      name: kommunnamn, områdesnamn, namn
      county: länskod, län
      county_name: länsnamn
      area: landareal, areal, område, områdeskod
      division: indelning, områdesindelning
      setting: inställning
      value: värde
      mean_population: medelfolkmängd
      deaths: döda, antal döda
      deaths_after_birthday: döda efter födelsedagen
      births: födda, levande födda
      population: folkmängd, befolkning
      death_risk: dödsrisk
      fertility: fruktsamhet, fruktsamhetstal
      immigrants: invandrare, invandringar, immigrations
      emigrants: utvandrare, utvandringar, emigrations
      moves_in: inrikes inflyttningar, domestic in, in migration, in migrants
      moves_out: inrikes utflyttningar, domestic out, out migration, out migrants
      move_out_rate: utflyttningsrisk
      cause: dödsorsak, cause of death
      dwellings: bostäder, antal bostäder
      persons_per_dwelling: personer per bostad
      emigration_rate: utvandringsrisk
      born: född i
      known_on: känt den, publicerad
      open_age:
      region:
      period:
      group:
      """);

  private static final String FLAGS =
      "yes: ja, j, y, true, t, sant, x, 1\nno: nej, n, false, f, falskt, 0";

  private static final Map<String, Map<String, String>> VALUES =
      Map.of(
          "sex",
              words(
                  "F: kvinna, kvinnor, k, flicka, flickor, female, females, woman, women, w, girl, girls, 2\nM: man, män, pojke, pojkar, male, males, men, boy, boys, 1\nunknown: okänt"),
          "type",
              words(
                  """
          birth: födelse, född
          resident: folkbokförd, bosatt
          immigration: invandring, invandrad
          move: flytt, flyttning
          marriage: vigsel, giftermål
          divorce: skilsmässa
          widowhood: änkestånd
          citizenship: medborgarskap, medborgarskapsbyte
          stillbirth: dödfödd
          update: uppdatering, ändring
          emigration: utvandring, utvandrad
          deregistration: avregistrering
          death: död, dödsfall, avliden
          annulment: annullering
          """),
          "civil_status",
              words(
                  """
          unmarried: ogift, ogifta, og, single, never married
          married: gift, gifta, g
          divorced: skild, skilda, s, sk
          widowed: änka, änkling, änka/änkling, änkor/änklingar, änkl, ä, widow, widower, widowers/widows
          registered_partner: registrerad partner, rp
          divorced_partner: skild partner, sp
          surviving_partner: efterlevande partner, ep
          """),
          "grounds",
              words(
                  "work: arbete\nstudy: studier\nfamily: anhörig, familj\nprotection: skydd, asyl\nmeans: tillräckliga medel\npensioner: pensionär\nother: övrigt, annat"),
          "address_type",
              words(
                  "ordinary: vanlig\nmunicipality_only: på kommunen\nunknown: okänd, utan känd hemvist, utan känt hemvist"),
          "education",
              words(
                  "compulsory: förgymnasial, grundskola\nupper_secondary: gymnasial\npost_secondary: eftergymnasial\nunknown: okänd, 9, 99, 999"),
          "born",
              words(
                  "native_born: inrikes född, inrikes födda, inrikes, sverige, född i sverige, födda i sverige, born in sweden, swedish born\nforeign_born: utrikes född, utrikes födda, utrikes, född utomlands, född i utlandet, born abroad"),
          "flag", words(FLAGS));

  private static final Set<String> FLAG_COLUMNS =
      Set.of("protected", "employed", "studying", "job_seeker", "commuter");

  /** How Statistics Sweden's labels for the levels begin, as keys. */
  private static final Map<String, String> EDUCATION_LABELS =
      Map.of(
          "(forgymnasial|grundskol|folkskol|primary|compulsory).*", "compulsory",
          "(gymnasi|uppersecondary).*", "upper_secondary",
          "(eftergymnasial|forskar|postsecondary|postgraduate|tertiary).*", "post_secondary",
          "(uppgiftom.*saknas|noinformation.*)", "unknown");

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iuU).*\\b(tot|total[tas]?|(del|total|slut)?summa|sum|subtotal|samtliga|sammanlagt|alla?|both|båda)\\b.*"
              + "|t|1\\+2|(män|kvinnor|men|women) (och|and) (män|kvinnor|men|women)");

  /** A code before its label, as in "2 kvinnor". */
  private static final Pattern CODE_BEFORE_WORD = Pattern.compile("^\\d{1,3}[ .:=-]+(?=\\p{L})");

  private static final Pattern DECIMAL =
      Pattern.compile("\\d{1,4}([.,]0{1,2}|([.,]\\d{1,9})?[eE][+-]?0?\\d)");
  private static final Pattern GROUPED_YEAR = Pattern.compile("(?<=^[12])[ .,](?=\\d{3}$)");

  /** Each name of a column, with the column and how likely the name is: 0 for its own. */
  private static final Map<String, Map.Entry<String, Integer>> HEADINGS = headings();

  private Synonyms() {}

  private static Map<String, List<String>> table(String lines) {
    return lines
        .lines()
        .map(line -> line.split(":", 2))
        .collect(
            Collectors.toMap(
                sides -> sides[0],
                sides ->
                    Stream.concat(Stream.of(sides[0]), Stream.of(sides[1].split(",")))
                        .filter(word -> !word.isBlank())
                        .toList()));
  }

  private static Map<String, String> words(String lines) {
    Map<String, String> words = new HashMap<>();
    table(lines)
        .forEach((ours, theirs) -> theirs.forEach(word -> words.put(NormalText.key(word), ours)));
    return words;
  }

  private static Map<String, Map.Entry<String, Integer>> headings() {
    Map<String, Map.Entry<String, Integer>> headings = new HashMap<>();
    COLUMNS.forEach(
        (column, names) ->
            names.forEach(
                name ->
                    headings.put(NormalText.key(name), Map.entry(column, names.indexOf(name)))));
    return headings;
  }

  public static Set<String> columns() {
    return COLUMNS.keySet();
  }

  /**
   * The column that a heading names, and its rank among that column's names. A unit in brackets may
   * be kronor only.
   */
  public static Optional<Map.Entry<String, Integer>> column(String heading) {
    return Optional.ofNullable(
        HEADINGS.get(NormalText.key(heading.replaceFirst("(?i)\\((kr|sek|år|km2|km²)\\)$", ""))));
  }

  /** Whether a label stands for the sum of all others of its column. */
  public static boolean isTotal(String label) {
    // Most labels are a number or a letter, and there are millions of them.
    return (label.length() > 2 || label.equalsIgnoreCase("t"))
        && !NumberParser.isDigits(label)
        && TOTAL.matcher(label).matches();
  }

  /** Whether a region's label is that of the whole country. */
  public static boolean isCountry(String label) {
    return label.matches("(?iu)(00? )?(hela )?(riket|landet|sverige|sweden|(the )?whole country)");
  }

  /** Turns a column's usual words into ours, and leaves any other text as it is. */
  public static UnaryOperator<String> values(String column) {

    Map<String, String> words = VALUES.get(FLAG_COLUMNS.contains(column) ? "flag" : column);
    return switch (column) {
      case "age" -> text -> AgeParser.plain(whole(text));
      case "year" -> text -> GROUPED_YEAR.matcher(whole(text)).replaceFirst("");
      case "month" -> DateParser::month;
      case "education" -> text -> education(word(requireNonNull(words), whole(text)));
      default -> words == null ? text -> text : text -> word(words, whole(text));
    };
  }

  /** A code, a year or an age that a program has written as a decimal number. */
  private static String whole(String text) {
    return DECIMAL.matcher(text).matches()
        ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
        : text;
  }

  /** A sign is part of a number, which the key would drop. */
  private static String word(Map<String, String> words, String text) {
    String label = CODE_BEFORE_WORD.matcher(text).replaceFirst("");
    return label.matches(".*[\\d?].*") && !label.matches("\\d+")
        ? text
        : words.getOrDefault(NormalText.key(label), text);
  }

  /**
   * A number is one of Statistics Sweden's seven levels, or a level's two or three digits in SUN.
   */
  private static String education(String text) {
    if (text.matches("[1-7]|[0-6]\\d\\d?")) {
      int first = text.charAt(0) - '0';
      return (text.length() == 1 ? Education.ofSunLevel(first) : Education.ofSunCode(first)).code();
    }
    String key = NormalText.key(CODE_BEFORE_WORD.matcher(text).replaceFirst(""));
    return EDUCATION_LABELS.entrySet().stream()
        .filter(label -> key.matches(label.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(text);
  }
}
