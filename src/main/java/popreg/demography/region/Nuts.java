package popreg.demography.region;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Eurostat's regions (NUTS). A code has the country's two letters and one sign for each level. */
final class Nuts {
  private static final Pattern THIRD_LEVEL = Pattern.compile("[A-Z]{2}[0-9A-Z]{3}");

  /** Sweden's third level is its counties, and has not changed since NUTS 2006. */
  private static final Map<String, String> OF_SWEDISH_COUNTIES =
      pairs(
          """
          01 SE110, 03 SE121, 04 SE122, 05 SE123, 06 SE211, 07 SE212, 08 SE213, 09 SE214, 10 SE221,
          12 SE224, 13 SE231, 14 SE232, 17 SE311, 18 SE124, 19 SE125, 20 SE312, 21 SE313, 22 SE321,
          23 SE322, 24 SE331, 25 SE332
          """);

  private static final Map<String, String> NAMES =
      pairs(
          """
          SE1 Östra Sverige, SE2 Södra Sverige, SE3 Norra Sverige, SE11 Stockholm,
          SE12 Östra Mellansverige, SE21 Småland med öarna, SE22 Sydsverige, SE23 Västsverige,
          SE31 Norra Mellansverige, SE32 Mellersta Norrland, SE33 Övre Norrland
          """);

  private Nuts() {}

  private static Map<String, String> pairs(String list) {
    return Stream.of(list.split(",", -1))
        .map(pair -> pair.strip().split(" ", 2))
        .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));
  }

  /** The county's region on a level from 1 to 3. Its own code may be that of the third. */
  static Optional<String> of(String country, String county, int level) {
    String third = country.equals("SE") ? OF_SWEDISH_COUNTIES.getOrDefault(county, county) : county;
    return THIRD_LEVEL.matcher(third).matches()
        ? Optional.of(third.substring(0, 2 + level))
        : Optional.empty();
  }

  /** The name of a Swedish region on the first two levels, and else nothing. */
  static String name(String code) {
    return NAMES.getOrDefault(code, "");
  }
}
