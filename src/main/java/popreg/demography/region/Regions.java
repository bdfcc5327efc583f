package popreg.demography.region;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import popreg.language.Language;
import popreg.register.Area;
import popreg.register.Fingerprint;
import popreg.register.spelling.SwedishNames;
import popreg.register.supplement.RegionDetails;

/** The names, counties and areas of a register's municipalities. Sweden's are built in. */
public final class Regions {
  private static final Pattern SWEDISH_MUNICIPALITY = Pattern.compile("\\d{4}");

  /** Stockholm, Göteborg and Malmö. */
  private static final Set<String> LARGE_CITIES = Set.of("0180", "1480", "1280");

  private static final String MARK = " (municipality)";

  private final String country;
  private final Area published;
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> countyNames = new HashMap<>();
  private final Map<String, String> counties = new HashMap<>();
  private final Map<String, Double> areas = new HashMap<>();

  /** The regions of a country, given by its ISO code. Later details replace earlier ones. */
  public Regions(String country, List<RegionDetails> delivered) {
    this(country, delivered, Area.WHOLE);
  }

  /** The regions of a register that publishes only an area. */
  public Regions(String country, List<RegionDetails> delivered, Area published) {
    this.published = published;
    this.country = country;
    if (isSwedish()) {
      SwedishNames.byCode()
          .forEach((code, name) -> (code.length() == 2 ? countyNames : names).put(code, name));
    }
    delivered.forEach(this::add);
  }

  private boolean isSwedish() {
    return country.equals("SE");
  }

  private void add(RegionDetails details) {
    String municipality = details.municipality();
    if (details.name() != null) {
      names.put(municipality, details.name());
    }
    if (details.area() != null) {
      areas.put(municipality, details.area());
    }
    if (details.county() != null) {
      counties.put(municipality, details.county());
      countyNames.putIfAbsent(details.county(), "");
    }
    String countyName = details.countyName();
    if (countyName != null) {
      county(municipality).ifPresent(county -> countyNames.put(county.code(), countyName));
    }
  }

  /** The world region of a country of birth or of a citizenship. */
  public WorldRegion worldRegion(String code) {
    return WorldRegion.of(code, country);
  }

  /** A Swedish municipality's code begins with its county's, also where it is no longer in use. */
  public Optional<Region> county(String municipality) {
    String code = counties.get(municipality);
    if (code == null
        && isSwedish()
        && SWEDISH_MUNICIPALITY.matcher(municipality).matches()
        && countyNames.containsKey(municipality.substring(0, 2))) {
      code = municipality.substring(0, 2);
    }
    return Optional.ofNullable(code).map(found -> new Region(Region.Level.COUNTY, found));
  }

  /**
   * A municipality whose code is also the country's or a county's is marked, so that they never
   * merge.
   */
  public Region municipality(String code) {
    boolean taken = code.equals(Region.COUNTRY.code()) || countyNames.containsKey(code);
    return new Region(Region.Level.MUNICIPALITY, taken ? code + MARK : code);
  }

  /**
   * The country, the county if there is one, and the municipality itself. None holds one outside
   * the area.
   */
  public List<Region> containing(String municipality) {
    if (!isPublished(municipality)) {
      return List.of();
    }
    return Stream.of(
            Stream.of(Region.COUNTRY),
            county(municipality).stream(),
            Stream.of(municipality(municipality)))
        .flatMap(level -> level)
        .toList();
  }

  public boolean publishesWholeCountry() {
    return published.isWhole();
  }

  public boolean isPublished(String municipality) {
    return published.contains(municipality);
  }

  private static String unmarked(Region municipality) {
    String code = municipality.code();
    return code.endsWith(MARK) ? code.substring(0, code.length() - MARK.length()) : code;
  }

  /** A municipality's county if it has one, and else the country. */
  public Region above(Region region) {
    return region.level() == Region.Level.MUNICIPALITY
        ? county(unmarked(region)).orElse(Region.COUNTRY)
        : Region.COUNTRY;
  }

  /** The region's name, or an empty string if it has none. */
  public String name(Region region, Language language) {
    return switch (region.level()) {
      case COUNTRY ->
          published.isWhole()
              ? language.text("region.country", language.country(country))
              : language.text("region.area", String.join(", ", published.codes()));
      case COUNTY ->
          nameOfPart(countyNames.getOrDefault(region.code(), ""), isWhole(region), language);
      case MUNICIPALITY -> municipalityName(unmarked(region));
    };
  }

  /** The ISO code of the register's country. */
  public String country() {
    return country;
  }

  public boolean isCounty(String code) {
    return countyNames.containsKey(code);
  }

  /** The code of the county's NUTS region on a level from 1 to 3, if it has one. */
  public Optional<String> nuts(Region county, int level) {
    return Nuts.of(country, county.code(), level);
  }

  /** The name of the NUTS region that holds the county, or an empty string if it has none. */
  public String nutsName(Region county, int level, Language language) {
    return level == 3
        ? name(county, language)
        : nuts(county, level)
            .map(code -> nameOfPart(Nuts.name(code), isWholeNuts(code), language))
            .orElse("");
  }

  /**
   * The figures of a region that the register's area only reaches into must not pass for the
   * region's.
   */
  private static String nameOfPart(String name, boolean whole, Language language) {
    return whole || name.isEmpty() ? name : language.text("region.part", name);
  }

  /** Whether the register publishes all of a county, or the municipality. */
  public boolean isWhole(Region region) {
    return region.level() != Region.Level.COUNTY || publishesAll(region::equals);
  }

  /** The same for the NUTS region with this code. */
  public boolean isWholeNuts(String code) {
    return publishesAll(
        county -> nuts(county, 3).filter(third -> third.startsWith(code)).isPresent());
  }

  private boolean publishesAll(Predicate<Region> ofCounty) {
    return published.isWhole()
        || listed().stream()
            .filter(code -> county(code).filter(ofCounty).isPresent())
            .allMatch(published::contains);
  }

  /** The one county or municipality that the register publishes, if its area is that. */
  public Optional<Region> onlyRegion() {
    return published.codes().stream()
        .filter(code -> published.codes().size() == 1)
        .map(code -> isCounty(code) ? new Region(Region.Level.COUNTY, code) : municipality(code))
        .findAny();
  }

  /** The municipality's name, or an empty string if it has none. */
  public String municipalityName(String code) {
    return names.getOrDefault(code, "");
  }

  /**
   * The codes of the municipalities that are built in or delivered, whether or not anyone lives
   * there.
   */
  public Set<String> listed() {
    Set<String> codes = new TreeSet<>(names.keySet());
    codes.addAll(counties.keySet());
    codes.addAll(areas.keySet());
    return codes;
  }

  /** Changes whenever a municipality changes county. */
  public String countyFingerprint() {
    return Fingerprint.of(
        new TreeMap<>(counties).toString() + new TreeSet<>(countyNames.keySet()), 8);
  }

  /** The municipality's area in square kilometres, if it has been delivered. */
  public Optional<Double> area(String municipality) {
    return Optional.ofNullable(areas.get(municipality));
  }

  /**
   * Whether the municipality's old-age risks are fitted on its own deaths, and not its county's.
   */
  public boolean isLargeCity(Region region) {
    return isSwedish()
        && region.level() == Region.Level.MUNICIPALITY
        && LARGE_CITIES.contains(region.code());
  }
}
