package popreg.tables;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.Column;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.language.Language;
import popreg.register.Address;
import popreg.register.supplement.AreaKeyEntry;
import popreg.tables.Variable.Kind;
import popreg.warehouse.OwnAreas;

/** Turns a column's values into one variable's categories. */
final class Coding {
  private static final List<Integer> FIVE_YEARS = Query.every(5);

  /** The shortest delay of each group in days, after that of the same day or earlier. */
  private static final List<Integer> DELAYS = List.of(1, 8, 15, 31, 61, 91);

  private static final Pattern FIRST_NUMBER = Pattern.compile("-?\\d+");

  private final Variable variable;
  private final Regions regions;
  private final Language language;

  /** Every area of the variable's key, if it has one. */
  private final Map<String, String> areaNames;

  /** The lowest value of each group; empty if numbers are not grouped. */
  private final NavigableSet<Integer> groups = new TreeSet<>();

  private final Map<String, List<Category>> coded = new HashMap<>();

  /** Whether a number below the first group is counted in it. */
  private boolean clamped;

  private @Nullable Map<String, Category> regionsByCode;

  Coding(Variable variable, Tables tables, List<Integer> ageGroups) {
    this.variable = variable;
    regions = tables.regions();
    language = tables.language();
    Column.AreaOf area = variable.column().area();
    OwnAreas areas = tables.generation().ownAreas();
    areaNames =
        area != null && areas.divisions().contains(area.division())
            ? areas.names(area.division())
            : Map.of();
    if (variable.kind() == Kind.DELAY_GROUP) {
      groups.addAll(DELAYS);
    } else if (variable.kind().isAge()) {
      groups.addAll(
          ageGroups.isEmpty() && variable.kind() == Kind.AGE_GROUP ? FIVE_YEARS : ageGroups);
    }
  }

  /**
   * The coding of a variable whose categories are all listed beforehand, its numbers too if it has
   * a top.
   */
  static Coding listed(Variable variable, Tables tables, List<Integer> ageGroups) {
    Coding coding = new Coding(variable, tables, ageGroups);
    if (variable.top() > 0 && coding.groups.isEmpty()) {
      // No family or household is of size 0.
      IntStream.rangeClosed(variable.column().equals(Column.SIZE) ? 1 : 0, variable.top())
          .forEach(coding.groups::add);
    }
    coding.clamped = !coding.groups.isEmpty() && variable.kind() != Kind.DELAY_GROUP;
    return coding;
  }

  Variable variable() {
    return variable;
  }

  /** One category; for {@code region} one at each level, and for marks each of them. */
  List<Category> of(String value) {
    return coded.computeIfAbsent(value, this::code);
  }

  private List<Category> code(String value) {
    if (value.isEmpty()) {
      return List.of(Category.of(variable.missing()));
    }
    return switch (variable.kind()) {
      case MUNICIPALITY -> List.of(new Category(value, regions.municipalityName(value)));
      case COUNTY ->
          List.of(
              regions
                  .county(value)
                  .map(this::category)
                  .orElse(Category.of(Address.UNKNOWN_MUNICIPALITY)));
      case NUTS1, NUTS2, NUTS3 -> List.of(nuts(value, variable.kind().nutsLevel()));
      case REGION -> regions.containing(value).stream().map(this::category).toList();
      case COUNTRY -> List.of(new Category(value, countryName(value)));
      case WORLD_REGION -> List.of(Category.of(regions.worldRegion(value).code()));
      case MARKS -> Stream.of(value.split(" ")).map(Category::of).toList();
      case FLAG -> List.of(Category.of(Boolean.parseBoolean(value) ? "yes" : "no"));
      case NUMBER, AGE, AGE_GROUP, DELAY_GROUP ->
          List.of(Category.of(groups.isEmpty() ? value : group(Integer.parseInt(value))));
      case OWN_REGION -> List.of(regionsByCode().getOrDefault(value, Category.of(value)));
      case CONSTANT -> fixed();
      case TEXT, MONTH -> List.of(new Category(value, areaNames.getOrDefault(value, "")));
    };
  }

  private Map<String, Category> regionsByCode() {
    if (regionsByCode == null) {
      regionsByCode = new HashMap<>();
      for (Region region :
          Stream.concat(
                  Stream.of(Region.COUNTRY),
                  regions.listed().stream().flatMap(code -> regions.containing(code).stream()))
              .toList()) {
        regionsByCode.put(region.code(), category(region));
      }
    }
    return regionsByCode;
  }

  Category category(Region region) {
    return new Category(region.code(), regions.name(region, language));
  }

  private Category nuts(String municipality, int level) {
    return regions
        .county(municipality)
        .flatMap(
            county ->
                regions
                    .nuts(county, level)
                    .map(code -> new Category(code, regions.nutsName(county, level, language))))
        .orElse(Category.of(Address.UNKNOWN_MUNICIPALITY));
  }

  private String countryName(String code) {
    String name = code.length() == 2 ? language.country(code) : code;
    return name.equals(code) ? "" : name;
  }

  private String group(int number) {
    Integer lowest = groups.floor(number);
    if (lowest == null && clamped) {
      return group(groups.first());
    }
    Integer next = groups.higher(number);
    if (lowest == null) {
      return "<" + next;
    }
    return next == null
        ? lowest + "+"
        : next - 1 == lowest ? lowest.toString() : lowest + "-" + (next - 1);
  }

  /** Those that a table shows even if no one is in them. */
  List<Category> fixed() {
    if (variable.kind() == Kind.DELAY_GROUP || clamped) {
      return Stream.concat(Stream.of(0), groups.stream())
          .map(this::group)
          .distinct()
          .map(Category::of)
          .toList();
    }
    return variable.codes().stream().map(Category::of).toList();
  }

  /** Those that may be asked for, whether or not anyone is in them. */
  Stream<Category> possible() {
    if (variable.kind() == Kind.OWN_REGION) {
      return regionsByCode().values().stream();
    }
    Stream<String> values =
        variable.kind().isPlace()
            ? Stream.concat(regions.listed().stream(), Stream.of(Address.UNKNOWN_MUNICIPALITY))
            : variable.kind() == Kind.COUNTRY
                ? Stream.concat(
                    Stream.of(Locale.getISOCountries()),
                    Stream.of("stateless", "unknown", "missing"))
                : keyedAreas();
    return Stream.concat(
        fixed().stream(),
        Stream.concat(values, Stream.of("")).flatMap(value -> of(value).stream()));
  }

  /** The areas of the variable's key, which say nothing about who lives in them. */
  Stream<String> keyedAreas() {
    return areaNames.isEmpty()
        ? Stream.empty()
        : Stream.concat(areaNames.keySet().stream(), Stream.of(AreaKeyEntry.UNKNOWN));
  }

  /** The listed order, or that of the numbers or codes. Those without a value come last. */
  Comparator<Category> order() {
    Map<String, Integer> places = new HashMap<>();
    variable.codes().forEach(code -> places.put(code, places.size()));
    return Comparator.comparing((Category category) -> category.code().equals(variable.missing()))
        .thenComparingLong(
            category ->
                variable.kind().isNumeric()
                    ? lowest(category.code())
                    : places.getOrDefault(category.code(), -1))
        .thenComparing(Category::code);
  }

  private static long lowest(String code) {
    Matcher number = FIRST_NUMBER.matcher(code);
    return number.lookingAt() ? Long.parseLong(number.group()) : Long.MIN_VALUE;
  }
}
