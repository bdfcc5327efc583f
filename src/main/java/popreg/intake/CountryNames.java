package popreg.intake;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Countries by their Swedish and English names. */
public final class CountryNames {
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

  private CountryNames() {}

  /** Loaded at the first name, since most files have codes. */
  private static final class Known {
    /** Older and longer names, and countries that are no more. */
    private static final String OTHERS =
        """
        SU Sovjetunionen,YU Jugoslavien,CS Tjeckoslovakien,CS Serbien och Montenegro,DD Östtyskland,DD Tyska demokratiska republiken,\
        DE Västtyskland,US Amerikas förenta stater,US USA,GB Storbritannien och Nordirland,GB England,BA Bosnien-Hercegovina,\
        BY Vitryssland,BY Belarus,MK Makedonien,MM Burma,MM Myanmar,CZ Tjeckiska republiken,XK Kosovo,PS Palestina,PS Gaza,PS Västbanken,\
        KR Republiken Korea,CD Demokratiska republiken Kongo,CG Kongo,HK Hongkong,MD Moldova,TR Turkey,SZ Swaziland,\
        stateless statslös,unknown okänt,unknown okänt land,missing obefintlig\
        """;

    static final Map<String, String> CODES = new HashMap<>();

    static {
      for (String code : Locale.getISOCountries()) {
        Stream.of(Locale.ENGLISH, new Locale("sv"))
            .forEach(
                language -> CODES.put(key(new Locale("", code).getDisplayCountry(language)), code));
      }
      Stream.of(OTHERS.split(","))
          .map(entry -> entry.split(" ", 2))
          .forEach(entry -> CODES.put(key(entry[1]), entry[0]));
    }
  }

  /** A word without its letter case, accents, spaces and punctuation. */
  static String key(String word) {
    return NO_LETTER
        .matcher(Normalizer.normalize(word, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** The two-letter code, or the word that stands for no country. */
  public static Optional<String> code(String name) {
    return Optional.ofNullable(Known.CODES.get(key(name)));
  }
}
