package popreg.demography.region;

import java.util.Set;
import popreg.register.Coded;

/**
 * The groups of countries in Statistics Sweden's report on overcoverage. Each leaves out those
 * before it.
 */
public enum WorldRegion implements Coded {
  /** The register's own country. */
  HOME,
  NORDIC,
  EUROPE,
  /** The rest of the world, and also an unknown country and no citizenship. */
  OTHER;

  private static final Set<String> NORDIC_COUNTRIES =
      Set.of("AX", "DK", "FI", "FO", "GL", "IS", "NO", "SE", "SJ");

  /**
   * Europe, with Cyprus, Russia and Turkey, and the withdrawn codes of residents' birth countries.
   */
  private static final Set<String> EUROPEAN_COUNTRIES =
      Set.of(
          ("AD AL AT BA BE BG BY CH CS CY CZ DD DE EE ES FR GB GG GI GR HR HU IE IM IT JE LI LT LU LV MC MD ME MK"
                  + " MT NL PL PT RO RS RU SI SK SM SU TR UA VA XK YU")
              .split(" "));

  static WorldRegion of(String code, String ownCountry) {
    if (code.equals(ownCountry)) {
      return HOME;
    }
    return NORDIC_COUNTRIES.contains(code)
        ? NORDIC
        : EUROPEAN_COUNTRIES.contains(code) ? EUROPE : OTHER;
  }
}
