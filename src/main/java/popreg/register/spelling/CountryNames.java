package popreg.register.spelling;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Countries by their Swedish and English names, and by their three-letter codes. */
public final class CountryNames {
  /**
   * What the JDK lacks: older, formal and popular names, the Tax Agency's spellings, and states
   * that are no more. A state that has only changed its name has today's code.
   */
  private static final String OTHER_NAMES =
      """
      SU: Sovjetunionen, Sovjet, Soviet Union, USSR, SSSR, SUN, Union of Soviet Socialist Republics
      YU: Jugoslavien, Yugoslavia, Jugoslavia, YUG
      CS: Tjeckoslovakien, Czechoslovakia, CSK, Serbien och Montenegro, Serbia and Montenegro, SCG
      DD: Östtyskland, Tyska demokratiska republiken, Tyska dem rep, Tyska dem rep DDR, DDR, GDR
      DD: East Germany, German Democratic Republic
      AN: Nederländska Antillerna, Netherlands Antilles, ANT
      YE: Yemen, Jemen, Nordjemen, Sydjemen, Sydyemen, Nordyemen, North Yemen, South Yemen
      VN: Viet Nam, Sydvietnam, Nordvietnam, South Vietnam, North Vietnam
      DE: Västtyskland, West Germany, Tyska förbundsrepubliken, Deutschland
      US: USA, Förenta staterna, Amerikas förenta stater, United States of America
      GB: Storbritannien och Nordirland, Förenade kungariket, England, Skottland, Scotland, Wales
      GB: Nordirland, Northern Ireland, Great Britain, Britain, Great Britain and Northern Ireland
      GB: United Kingdom of Great Britain and Northern Ireland
      SE: svensk, svenskt, svenska, Swedish
      FI: finsk, finskt, finländsk, Finnish, Suomi
      NO: norsk, norskt, Norwegian
      DK: dansk, danskt, Danish
      IS: isländsk, isländskt, Icelandic
      AX: Åland
      FO: Faroes, Faeroe Islands
      NL: Holland
      IE: Eire
      BA: Bosnien, Bosnia
      BY: Vitryssland, Belarus, Byelorussia, Belorussia
      MK: Makedonien, Macedonia, Nordmakedonien, North Macedonia, FYROM
      MK: Jugoslaviska republiken Makedonien, Yugoslav Republic of Macedonia
      CZ: Tjeckiska republiken, Czech Republic
      SK: Slovakiska republiken, Slovak Republic
      MD: Moldova, Moldavien, Moldavia
      RU: Ryska federationen, Russian Federation
      XK: Kosovo, Kosova, XKX, XKK
      VA: Vatikanstaten, Vatikanen, Vatican, Vatican City State, Holy See, Heliga stolen
      TR: Turkey, Türkiye
      PS: Palestina, Palestine, Gaza, Gazaområdet, Gazaremsan, Gaza Strip, Västbanken, West Bank
      PS: West Bank and Gaza, Västbanken och Gaza, Occupied Palestinian Territory
      AE: Arabemiraten, UAE
      SY: Syrian Arab Republic
      IR: Persien, Persia
      AZ: Azerbajdjan, Azerbadjan, Azerbadzjan
      KZ: Kazakhstan, Kazachstan
      KG: Kirgistan, Kirgizistan, Kirgisistan, Kyrgyz Republic
      TJ: Tadjikistan, Tadzjikistan
      KR: Republiken Korea, Republic of Korea, Korea Rep, Sydkorea
      KP: Demokratiska folkrepubliken Korea, Democratic People's Republic of Korea, DPRK
      KP: Korea Dem People's Rep, Nordkorea
      CN: Mainland China, Fastlandskina
      TW: Republic of China, Republiken Kina, Taiwan Province of China, Taiwan provins av Kina
      TW: Kina Taiwan, China Taiwan, Formosa
      MY: Malajiska förbundet, Malaya
      PL: Danzig
      HK: Hongkong, Hong Kong, Hong Kong SAR
      MO: Macao, Macau
      MM: Burma, Myanmar
      KH: Kampuchea
      LA: Lao, Lao PDR
      LK: Ceylon
      TH: Siam
      IN: Sikkim
      BN: Brunei Darussalam
      TL: Östtimor, East Timor, Timor-Leste
      CD: Demokratiska republiken Kongo, Democratic Republic of the Congo, Kongo dem rep
      CD: Congo Dem Rep, DR Kongo, DR Congo, DRC, Zaire, Belgiska Kongo, Belgian Congo
      CG: Kongo, Congo, Republiken Kongo, Republic of the Congo, Congo Rep
      CI: Elfenbenskusten, Ivory Coast, Côte d'Ivoire
      CV: Cabo Verde, Cape Verde, Kap Verde
      CF: Centralafrikanska rep, Central African Rep
      BF: Övre Volta, Upper Volta
      BJ: Dahomey
      ET: Abessinien, Abyssinia
      KM: Comorerna, Komorerna
      MA: Franska Marocko, Spanska Marocko
      MZ: Mozambique, Mocambique
      SZ: Swaziland, Eswatini
      TZ: Tanganyika, Zanzibar
      ZW: Rhodesia, Sydrhodesia
      SO: Somaliland
      NA: Sydvästafrika, South West Africa
      MX: Mexico, Mexiko
      SR: Surinam, Suriname
      KN: St Christopher och Nevis
      VC: St Vincent, St Vincent och Grenadinerna, St Vincent and the Grenadines
      VG: Brittiska Jungfruöarna, British Virgin Islands
      FM: Mikronesien, Micronesia, Mikronesiska federationen
      WS: Västra Samoa, Western Samoa
      stateless: statslös, statslösa, statslöst, stateless
      unknown: okänt, okänd, okänt land, upphört land, under utredning, okänt medborgarskap
      unknown: övriga, övriga länder, other, other countries
      unknown: okänt födelseland, unknown, unknown country, unknown citizenship
      missing: obefintlig, missing
      """;

  private static final Set<String> FILLERS =
      Set.of("the", "of", "and", "och", "av", "fd", "former", "forna", "tidigare");

  /** Words for a form of government, which seldom tell two countries apart. */
  private static final Set<String> FORMAL =
      Set.of(
          ("republic rep republiken kingdom konungariket kungariket state states staten islamic"
                  + " islamiska federal federative federated forbundsrepubliken forbundsrep"
                  + " peoples folkrepubliken democratic demokratiska socialist socialistiska"
                  + " arab arabrepubliken united forenade bolivarian plurinational")
              .split(" "));

  /** The countries whose names differ from a neighbour's only by those words. */
  private static final Set<String> DIVIDED = Set.of("CG", "KR", "KP");

  private static final Pattern ABBREVIATIONS = Pattern.compile("(?i)\\bf\\.? ?d\\b\\.?|['’.:]");
  private static final Pattern TWO_NAMES =
      Pattern.compile("(.+?) ?\\((.+)\\)|(\\w{2,3})(?: - | |: ?)(.{4,})");

  private static final Map<String, String> CODES = codes();

  private CountryNames() {}

  private static Map<String, String> codes() {
    Map<String, String> codes = new HashMap<>();
    for (String code : Locale.getISOCountries()) {
      Locale country = new Locale("", code);
      Stream.of(
              country.getDisplayCountry(Locale.ENGLISH),
              country.getDisplayCountry(new Locale("sv")),
              country.getISO3Country())
          .forEach(name -> add(name, code, codes));
    }
    OTHER_NAMES
        .lines()
        .map(line -> line.split(": ", 2))
        .forEach(
            sides -> Stream.of(sides[1].split(", ")).forEach(name -> add(name, sides[0], codes)));
    return codes;
  }

  private static void add(String name, String code, Map<String, String> codes) {
    codes.put(NormalText.key(name), code);
    List<String> words = words(name);
    if (!words.isEmpty()) {
      codes.put(String.join("", words), code);
      codes.put(inAnyOrder(words), code);
    }
  }

  private static List<String> words(String name) {
    return Stream.of(ABBREVIATIONS.matcher(name).replaceAll("").split("[^\\p{L}\\p{M}\\p{N}]+"))
        .map(NormalText::key)
        .filter(word -> !word.isEmpty() && !FILLERS.contains(word))
        .map(word -> word.matches("saint|sankta?") ? "st" : word)
        .toList();
  }

  private static String inAnyOrder(List<String> words) {
    return String.join(" ", words.stream().sorted().toList());
  }

  /** The two-letter code, or the word that stands for no country. */
  public static Optional<String> code(String written) {
    String name = NormalText.searched(written);
    return listed(name).or(() -> withoutFormalWords(name)).or(() -> ofTwoNames(name));
  }

  /** An index turns a name round, as in "Korea, Syd-". */
  private static Optional<String> listed(String name) {
    int comma = name.indexOf(',');
    String turned = comma < 0 ? name : name.substring(comma + 1) + " " + name.substring(0, comma);
    return Stream.of(
            NormalText.key(name),
            String.join("", words(name)),
            String.join("", words(turned)),
            inAnyOrder(words(name)))
        .flatMap(key -> Stream.ofNullable(CODES.get(key)))
        .findFirst();
  }

  private static Optional<String> withoutFormalWords(String name) {
    List<String> rest = words(name).stream().filter(word -> !FORMAL.contains(word)).toList();
    return Optional.ofNullable(CODES.get(String.join("", rest)))
        .filter(code -> !DIVIDED.contains(code));
  }

  /** Reads two names of one country, as in "Burma (Myanmar)" and "SE Sverige". They must agree. */
  private static Optional<String> ofTwoNames(String name) {
    Matcher both = TWO_NAMES.matcher(name);
    if (!both.matches()) {
      return Optional.empty();
    }
    int first = both.group(1) == null ? 3 : 1;
    Optional<String> one = codeOrName(both.group(first));
    return one.equals(codeOrName(both.group(first + 1))) ? one : Optional.empty();
  }

  private static Optional<String> codeOrName(String text) {
    return text.length() == 2 ? Optional.of(Countries.ofTwoLetters(text)) : listed(text);
  }
}
