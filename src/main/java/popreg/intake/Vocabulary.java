package popreg.intake;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Swedish and other usual words for our columns and values. */
final class Vocabulary {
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
      name: kommunnamn
      county: länskod, län
      county_name: länsnamn
      area: landareal, areal
      setting: inställning
      value: värde
      mean_population: medelfolkmängd
      deaths: döda, antal döda
      deaths_after_birthday: döda efter födelsedagen
      births: födda, levande födda
      population: folkmängd, befolkning
      death_risk: dödsrisk
      fertility: fruktsamhet, fruktsamhetstal
      immigrants: invandrare, invandringar
      emigration_rate: utvandringsrisk
      born: född i
      open_age:
      """);

  private static final String FLAGS = "yes: ja, j, y, true, sant, 1\nno: nej, n, false, falskt, 0";

  private static final Map<String, Map<String, String>> VALUES =
      Map.of(
          "sex",
              words(
                  "F: kvinna, kvinnor, k, flicka, flickor, female, woman, women, 2\nM: man, män, pojke, pojkar, male, men, 1\nunknown: okänt"),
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
          unmarried: ogift, og
          married: gift, g
          divorced: skild, s
          widowed: änka, änkling, änka/änkling, ä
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
                  "compulsory: förgymnasial, grundskola\nupper_secondary: gymnasial\npost_secondary: eftergymnasial\nunknown: okänd, uppgift saknas"),
          "born",
              words(
                  "native_born: inrikes född, inrikes födda, sverige\nforeign_born: utrikes född, utrikes födda"),
          "flag", words(FLAGS));

  private static final Set<String> FLAG_COLUMNS =
      Set.of("protected", "employed", "studying", "job_seeker", "commuter");
  private static final Set<String> COUNTRY_COLUMNS =
      Set.of("birth_country", "citizenship", "country");

  /** Each name of a column, with the column and how likely the name is: 0 for its own. */
  private static final Map<String, Map.Entry<String, Integer>> HEADINGS = headings();

  private Vocabulary() {}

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
        .forEach((ours, theirs) -> theirs.forEach(word -> words.put(CountryNames.key(word), ours)));
    return words;
  }

  private static Map<String, Map.Entry<String, Integer>> headings() {
    Map<String, Map.Entry<String, Integer>> headings = new HashMap<>();
    COLUMNS.forEach(
        (column, names) ->
            names.forEach(
                name ->
                    headings.put(CountryNames.key(name), Map.entry(column, names.indexOf(name)))));
    return headings;
  }

  static Set<String> columns() {
    return COLUMNS.keySet();
  }

  /**
   * The column that a heading names, and its rank among that column's names. A unit in brackets may
   * be kronor only.
   */
  static Optional<Map.Entry<String, Integer>> column(String heading) {
    return Optional.ofNullable(
        HEADINGS.get(CountryNames.key(heading.replaceFirst("(?i)\\((kr|sek|år|km2|km²)\\)$", ""))));
  }

  /**
   * Turns a column's usual words into ours, and leaves any other text as it is. Empty for a column
   * with no such words.
   */
  static Optional<UnaryOperator<String>> values(String column) {
    if (column.equals("age")) {
      return Optional.of(text -> text.replaceFirst("(?iu)(?<=[\\d+]) ?(år|years?)$", ""));
    }
    if (COUNTRY_COLUMNS.contains(column)) {
      return Optional.of(text -> text.length() <= 2 ? text : CountryNames.code(text).orElse(text));
    }
    // A sign is part of a number, which the key would drop.
    return Optional.ofNullable(VALUES.get(FLAG_COLUMNS.contains(column) ? "flag" : column))
        .map(
            words ->
                text ->
                    text.matches(".*[\\d?].*") && text.length() > 1
                        ? text
                        : words.getOrDefault(CountryNames.key(text), text));
  }
}
