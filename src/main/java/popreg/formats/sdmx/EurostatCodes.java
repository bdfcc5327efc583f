package popreg.formats.sdmx;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import popreg.demography.counts.Column;
import popreg.demography.projection.Cohorts;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.register.Address;
import popreg.tables.Category;
import popreg.tables.Cube;
import popreg.tables.Variable;

/** Turns our codes into those of Eurostat's lists for sex, age, place and country. */
record EurostatCodes(Regions regions) {
  private static final String TOTAL = "TOTAL";
  private static final Pattern AGES = Pattern.compile("(<?)(\\d+)(?:-(\\d+)|(\\+))?");

  /** The signs that an SDMX code may not have, or that would start a formula in a spreadsheet. */
  private static final Pattern FORBIDDEN = Pattern.compile("^-|[^A-Za-z0-9_-]");

  private static final Map<String, String> COUNTRIES =
      Map.of(
          "GR",
          "EL",
          "GB",
          "UK",
          "stateless",
          "STLS",
          "unknown",
          "UNK",
          "missing",
          "NSP",
          "not_stated",
          "NRP");

  String of(Cube.Dimension dimension, Category category) {
    Variable variable = dimension.variable();
    String code = category.code();
    boolean total = code.equals(dimension.total().code());
    if (variable.kind().isPlace()) {
      return total ? whole() : place(variable.kind(), code);
    }
    if (variable.column().equals(Column.SEX)) {
      return total || code.equals("all") ? "T" : code.equals(variable.missing()) ? "UNK" : code;
    }
    if (total) {
      return TOTAL;
    }
    return switch (variable.column().equals(Column.AGE) ? Variable.Kind.AGE : variable.kind()) {
      case AGE, AGE_GROUP ->
          // A projection's last age is an open group.
          age(
              variable.top() == Cohorts.TOP_AGE && code.equals("" + variable.top())
                  ? code + "+"
                  : code);
      case COUNTRY -> COUNTRIES.getOrDefault(code, escaped(code));
      case NUMBER, DELAY_GROUP ->
          code.replaceFirst("^<", "LT").replaceFirst("^-", "M").replaceFirst("(.*)\\+", "GE$1");
      default -> escaped(code);
    };
  }

  /** The place of a figure for everyone. Only a register of the whole country may name it. */
  String whole() {
    return regions.publishesWholeCountry() ? country() : TOTAL;
  }

  private String country() {
    return COUNTRIES.getOrDefault(regions.country(), regions.country());
  }

  private String place(Variable.Kind kind, String code) {
    if (code.equals(Address.UNKNOWN_MUNICIPALITY)) {
      // Eurostat writes X on each level for what is not regionalised.
      return kind == Variable.Kind.MUNICIPALITY || kind.isRegion()
          ? country() + "_UNK"
          : country() + "X".repeat(kind == Variable.Kind.COUNTY ? 3 : kind.nutsLevel());
    }
    if (kind.nutsLevel() > 0) {
      return nuts(code);
    }
    if (kind.isRegion() && code.equals(Region.COUNTRY.code())) {
      return whole();
    }
    boolean county = kind == Variable.Kind.COUNTY || (kind.isRegion() && regions.isCounty(code));
    return county
        ? regions
            .nuts(new Region(Region.Level.COUNTY, code), 3)
            .map(this::nuts)
            .orElse(country() + "-" + escaped(code))
        : country() + "_" + escaped(code);
  }

  private String nuts(String code) {
    return regions.isWholeNuts(code) ? code : code + "_PART";
  }

  static String age(String code) {
    Matcher ages = AGES.matcher(code);
    if (!ages.matches()) {
      return "UNK";
    }
    int first = Integer.parseInt(ages.group(2));
    if (!ages.group(1).isEmpty() || ages.group(4) != null) {
      return (ages.group(4) == null ? "Y_LT" : "Y_GE") + first;
    }
    int last = ages.group(3) == null ? first : Integer.parseInt(ages.group(3));
    return first == 0 ? "Y_LT" + (last + 1) : "Y" + code;
  }

  /** A forbidden sign becomes its number between dollar signs, so that no two codes merge. */
  static String escaped(String code) {
    return code.equals(TOTAL)
        ? code + "$"
        : FORBIDDEN
            .matcher(code)
            .replaceAll(sign -> Matcher.quoteReplacement("$" + sign.group().codePointAt(0) + "$"));
  }
}
