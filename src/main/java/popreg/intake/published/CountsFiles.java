package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.lifetable.GroupedCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.intake.tabular.Mapping;
import popreg.register.Sex;

/** The counts for life tables, from one file or from deaths and populations in several. */
public final class CountsFiles {
  private static final Pattern PLACE =
      Pattern.compile(
          "(.+?), (Deaths|Exposure to risk|Population size|Births) \\(.*", Pattern.DOTALL);

  private final CountCube cube = new CountCube();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<LifeTable.Scope, Map<Sex, GroupedCounts>> tables =
      new TreeMap<>(
          Comparator.comparing(LifeTable.Scope::period)
              .thenComparing(LifeTable.Scope::region)
              .thenComparing(LifeTable.Scope::group));

  private @Nullable Boolean cohorts;

  /** Reads the files, and keeps the tables that can begin at the start age. */
  public CountsFiles(List<Path> paths, Mapping mapping, int startAge) throws IOException {
    List<CountTable> given = new ArrayList<>();
    for (Path path : paths) {
      given.addAll(CountTable.in(path, mapping, null, notes::add));
    }
    for (CountTable table : given) {
      cube.add(table, table.reshaped() || given.size() > 1, notes::add);
    }
    checkFit(given);
    Set<CountCube.Key> unmatched = join(this::exposure);
    if (tables.isEmpty()) {
      unmatched = join(this::closingPopulation);
    }
    if (tables.isEmpty()) {
      throw given
          .get(0)
          .source()
          .refusal(
              cube.keys(CountCube.DEATHS).isEmpty()
                  ? "it has a header but no counts. Add a row for each sex and age."
                  : "its deaths and the population have no year, region and sex in common. Give both for the same ones.");
    }
    if (!unmatched.isEmpty()) {
      notes.add(
          "No population is given for some of the deaths, so they get no table: "
              + list(unmatched)
              + ". Year-end populations are needed for the year before too.");
    }
    if (tables
        .entrySet()
        .removeIf(
            table ->
                cube.isMarkedOpen(table.getKey())
                    && table.getValue().values().stream()
                        .allMatch(counts -> counts.ages().firstKey().first() > startAge))) {
      notes.add(
          "The tables that end in an open_age and begin above age "
              + startAge
              + " are passed over. Give --start-age to have them.");
    }
  }

  /** The counts of each table, in the order of period, region and group. */
  public Map<LifeTable.Scope, Map<Sex, GroupedCounts>> tables() {
    return tables;
  }

  /** What the user should know about how the files were read. */
  public Set<String> notes() {
    return notes;
  }

  private void checkFit(List<CountTable> given) {
    CountTable first = given.get(0);
    Matcher database = Pattern.compile("\\(period (\\d+x\\d+)\\)").matcher(first.wording().title());
    boolean hasDeaths = cube.table(CountCube.DEATHS).isPresent();
    if (!hasDeaths
        || (cube.table(CountCube.MEAN_POPULATION).isEmpty()
            && cube.table(CountCube.POPULATION).isEmpty())) {
      String wanted =
          database.find()
              ? (hasDeaths ? "Exposures_" : "Deaths_") + database.group(1) + ".txt"
              : hasDeaths ? "a file of mean or year-end populations" : "a file of deaths";
      throw first
          .source()
          .refusal(
              "it lacks the column "
                  + (hasDeaths ? CountCube.MEAN_POPULATION : CountCube.DEATHS)
                  + ". Add it, or give "
                  + wanted
                  + " as well.");
    }
    List<String> places =
        given.stream()
            .map(table -> PLACE.matcher(table.wording().title()))
            .filter(Matcher::matches)
            .map(place -> place.group(1))
            .distinct()
            .toList();
    if (places.size() > 1) {
      throw first
          .source()
          .refusal(
              "the files are of different countries: "
                  + String.join(" and ", places)
                  + ". Give one country's at a time.");
    }
  }

  private static String list(Set<CountCube.Key> keys) {
    List<String> all =
        keys.stream()
            .map(key -> key.scope().period() + "/" + key.scope().region() + "/" + key.sex())
            .sorted()
            .distinct()
            .toList();
    return String.join(", ", all.subList(0, Math.min(4, all.size())))
        + (all.size() > 4 ? " and " + (all.size() - 4) + " more" : "");
  }

  /** Person-years are the sum of these series, each times the weight. */
  private record Exposure(List<AgeSeries> series, double weight, String note) {}

  /** Makes a table of all deaths that have an exposure, and returns the others. */
  private Set<CountCube.Key> join(Function<CountCube.Key, Optional<Exposure>> exposures) {
    Set<CountCube.Key> unmatched = new HashSet<>();
    for (CountCube.Key key : cube.keys(CountCube.DEATHS)) {
      series(CountCube.DEATHS, key)
          .ifPresent(
              deaths ->
                  exposures
                      .apply(key)
                      .ifPresentOrElse(
                          exposure ->
                              tables
                                  .computeIfAbsent(key.scope(), unused -> new EnumMap<>(Sex.class))
                                  .put(key.sex(), counts(key, deaths, exposure)),
                          () -> unmatched.add(key)));
    }
    return unmatched;
  }

  private Optional<Exposure> exposure(CountCube.Key key) {
    return series(CountCube.MEAN_POPULATION, key)
        .map(mean -> new Exposure(List.of(mean), 1, ""))
        .or(() -> yearEnds(key));
  }

  private Optional<Exposure> yearEnds(CountCube.Key key) {
    Matcher period = Pattern.compile("(\\d{4})(?:-(\\d{4}))?").matcher(key.scope().period());
    if (!period.matches()) {
      return Optional.empty();
    }
    List<Optional<AgeSeries>> ends =
        IntStream.rangeClosed(
                Integer.parseInt(period.group(1)),
                Integer.parseInt(requireNonNullElse(period.group(2), period.group(1))))
            .boxed()
            .flatMap(
                year ->
                    Stream.of(
                        series(Crosstab.OPENING_POPULATION, inYear(key, year))
                            .or(() -> series(CountCube.POPULATION, inYear(key, year - 1))),
                        series(CountCube.POPULATION, inYear(key, year))))
            .toList();
    return ends.isEmpty() || ends.contains(Optional.<AgeSeries>empty())
        ? Optional.empty()
        : Optional.of(new Exposure(ends.stream().flatMap(Optional::stream).toList(), 0.5, ""));
  }

  /** The last resort, where no year has the year before it. */
  private Optional<Exposure> closingPopulation(CountCube.Key key) {
    String caveat =
        "One population stands for the mean; give the year-end before it too for a true one.";
    Optional<Exposure> exposure =
        series(CountCube.POPULATION, key)
            .map(population -> new Exposure(List.of(population), 1, caveat));
    exposure.ifPresent(unused -> notes.add(caveat));
    return exposure;
  }

  private static CountCube.Key inYear(CountCube.Key key, int year) {
    return new CountCube.Key(
        new LifeTable.Scope(Integer.toString(year), key.scope().region(), key.scope().group()),
        key.sex());
  }

  /** The series by age at the event, even if the table says it has ages at the year's end. */
  private Optional<AgeSeries> series(String figure, CountCube.Key key) {
    Optional<AgeSeries> found = cube.series(figure, key);
    boolean mean = figure.equals(CountCube.MEAN_POPULATION);
    if (found.isEmpty() || !(mean || figure.equals(CountCube.DEATHS))) {
      return found;
    }
    CountTable table = cube.table(figure).orElseThrow();
    AgeSeries series = found.get();
    boolean byCohort =
        mean ? table.wording().hasMeansByCohort() : table.wording().hasDeathsByCohort();
    if (byCohort && series.isBySingleAge() && (!mean || looksLikeCohorts())) {
      notes.add(
          table.source().displayName()
              + ": its "
              + figure
              + " is by age at the year's end, and is shared out on the ages at the time. Deaths are taken to be by age at death unless their table says otherwise.");
      return Optional.of(series.byAgeAtTheTime());
    }
    if (byCohort && !series.isBySingleAge()) {
      throw table
          .source()
          .refusal(
              "it counts by age at the year's end, and only single ages can be moved to ages at the time. Download those.");
    }
    if (mean && !byCohort && series.looksLikeCohorts() && series.sum(AgeSpan.single(1)) > 1000) {
      notes.add(
          table.source().displayName()
              + ": its mean population seems to be by year of birth, which fits only deaths by age at the year's end. Give year-end populations instead.");
    }
    return found;
  }

  /** Whether the ages look like cohorts, judged on all regions, since a small one shows little. */
  private boolean looksLikeCohorts() {
    if (cohorts == null) {
      Set<CountCube.Key> keys = cube.keys(CountCube.MEAN_POPULATION);
      cohorts =
          2
                  * keys.stream()
                      .flatMap(key -> cube.series(CountCube.MEAN_POPULATION, key).stream())
                      .filter(AgeSeries::looksLikeCohorts)
                      .count()
              > keys.size();
    }
    return cohorts;
  }

  /** Groups counts by the widest ages of any series, as files may end in different open ages. */
  private GroupedCounts counts(CountCube.Key key, AgeSeries deaths, Exposure exposure) {
    NavigableSet<AgeSpan> all =
        new TreeSet<>(
            Comparator.comparing(AgeSpan::first)
                .thenComparing(AgeSpan::last, Comparator.reverseOrder()));
    Stream.concat(Stream.of(deaths), exposure.series().stream())
        .forEach(series -> all.addAll(series.spans()));
    Optional<AgeSeries> afterBirthday = cube.series(CountCube.AFTER_BIRTHDAY, key);
    NavigableMap<AgeSpan, AgeCounts> ages = new TreeMap<>();
    for (AgeSpan span : all) {
      if (ages.isEmpty() || !ages.lastKey().contains(span)) {
        double died = deaths.sum(span);
        double late =
            afterBirthday
                .map(series -> series.sum(span))
                .filter(sum -> sum <= died)
                .orElse(died / 2);
        ages.put(
            span,
            new AgeCounts(
                exposure.weight()
                    * exposure.series().stream().mapToDouble(series -> series.sum(span)).sum(),
                died,
                late));
      }
    }
    boolean ofLifeTable =
        cube.table(CountCube.MEAN_POPULATION)
            .filter(table -> table.wording().isOfLifeTable())
            .isPresent();
    return new GroupedCounts(
        ages,
        atBirth(CountCube.BIRTHS, key)
            .or(() -> ofLifeTable ? atBirth(CountCube.MEAN_POPULATION, key) : Optional.empty())
            .orElse(null),
        atBirth(CountCube.A0, key).orElse(MortalityCounts.USUAL_A0),
        exposure.note());
  }

  private Optional<Double> atBirth(String figure, CountCube.Key key) {
    return cube.series(figure, key)
        .map(series -> series.sum(AgeSpan.single(0)))
        .filter(value -> !value.isNaN());
  }
}
