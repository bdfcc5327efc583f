package popreg.intake.published;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import popreg.demography.lifetable.AgeSpan;
import popreg.demography.projection.CauseDeaths;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.StandardAges;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.values.NumberParser;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.Sex;
import popreg.register.spelling.CellValue;

/**
 * A file of deaths by year, sex, age and cause, perhaps with the mean population. It may have death
 * rates in the place of both.
 */
public final class CausesFile {
  private static final String RATE = "rate";
  private static final List<String> COLUMNS =
      List.of(
          "year",
          "sex",
          "age",
          "cause",
          CountCube.DEATHS,
          CountCube.MEAN_POPULATION,
          RATE,
          "icd10");

  /** The chapters of ICD-10 are about twenty, and Eurostat's short list has 86 causes. */
  private static final int MAX_CAUSES = 200;

  private static final int MAX_YEARS = 300;

  /**
   * Rates weigh as if they were of a stationary population with this many births of each sex a
   * year.
   */
  private static final double NOTIONAL_BIRTHS = 100_000;

  /** Rounding and disclosure control may set a total this far from its parts. */
  private static final double NOISE = 0.01;

  /** Such a cause is a remainder, though it may begin with "all". */
  private static final Pattern REMAINDER =
      Pattern.compile("(?iuU).*\\b(other|remaining|residual|övriga?|andra)\\b.*");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** The whole of ICD-10, as Sweden, the WHO and Eurostat write it. */
  private static final Pattern ALL_CODES =
      Pattern.compile("(?:.* )?(a00 ?[u-z]\\d\\d|a r v y)(?: .*)?");

  /** A cause with this share of the deaths does not end from one year to the next. */
  private static final double LARGE_CAUSE = 0.05;

  private static final double FEW_DEATHS = 30;

  private final TableSource source;
  private final NavigableMap<Integer, Map<String, Map<Sex, AgeSeries>>> given = new TreeMap<>();
  private final NavigableMap<Integer, Map<Sex, AgeSeries>> people = new TreeMap<>();
  private final Set<String> causes = new HashSet<>();
  private final boolean ofRates;

  public CausesFile(Path path, Mapping mapping, Consumer<String> note) throws IOException {
    source = TableSource.only(path, mapping, table -> table.has("cause"));
    try (TableFile file = source.open()) {
      ofRates = file.has(RATE) && !file.has(CountCube.DEATHS);
      file.require(
          "deaths by cause",
          List.of("year", "sex", "age", "cause", ofRates ? RATE : CountCube.DEATHS));
      NamedCells.forEach(
          file,
          COLUMNS,
          row -> {
            if (!row.isTotal()) {
              add(row);
            }
          });
      TableFile.unknownColumnsNote(file.displayName(), file.otherColumns(COLUMNS)).ifPresent(note);
    }
    if (given.isEmpty()) {
      throw source.refusal(
          "it has a header but no deaths. Add a row for each year, sex, age and cause.");
    }
  }

  /** Whether it gives the size of a real population. */
  public boolean hasPopulation() {
    return !people.isEmpty();
  }

  /** Whether its rates can be had without any other source. */
  public boolean standsAlone() {
    return ofRates || hasPopulation();
  }

  private void add(NamedCells row) {
    int year = CohortIndex.year(row);
    AgeSpan ages = CountCube.ages(row.text("age", ""));
    String cause =
        PUNCTUATION.matcher(row.text("cause", "").toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    if (cause.isEmpty()) {
      throw new BadValueException("cause is missing; write 'other' for deaths of no known cause");
    }
    AgeSeries series =
        given
            .computeIfAbsent(year, unused -> new TreeMap<>())
            .computeIfAbsent(cause, unused -> new EnumMap<>(Sex.class))
            .computeIfAbsent(row.sex(), unused -> new AgeSeries());
    causes.add(cause);
    if (causes.size() > MAX_CAUSES || given.size() > MAX_YEARS) {
      throw new BadValueException(
          "the file has more than "
              + MAX_CAUSES
              + " causes or "
              + MAX_YEARS
              + " years; join the causes into groups, such as the chapters of ICD-10");
    }
    if (!series.add(ages, "", ofRates ? rate(row) : count(row, CountCube.DEATHS))
        || series.overlapping(ages).isPresent()) {
      throw new BadValueException(
          "this cause comes twice for the year, sex and age; remove one, or sum the two if they count different people");
    }
    if (!ofRates && row.optional(CountCube.MEAN_POPULATION) != null) {
      double persons = count(row, CountCube.MEAN_POPULATION);
      AgeSeries population =
          people
              .computeIfAbsent(year, unused -> new EnumMap<>(Sex.class))
              .computeIfAbsent(row.sex(), unused -> new AgeSeries());
      if (!population.add(ages, "", persons)
          && Math.abs(population.sum(ages) - persons) > NOISE * persons) {
        throw new BadValueException(
            "mean_population differs from another cause's for the same year, sex and age; give the whole population in each");
      }
    }
  }

  private static double count(NamedCells row, String column) {
    if (row.needed(column) > CohortIndex.MAX_PERSONS) {
      throw new BadValueException(column + " is more than ten billion; give a number of persons");
    }
    return row.needed(column);
  }

  /** A comma in a rate is always a decimal sign, since no rate is in the thousands. */
  private static double rate(NamedCells row) {
    String text = row.text(RATE, "");
    OptionalDouble rate = NumberParser.parse(text.replace(',', '.'));
    if (rate.isEmpty() || rate.getAsDouble() < 0 || rate.getAsDouble() > 2) {
      throw BadValueException.of(
          RATE, text, "deaths per person and year; do not give it per 1,000 or per 100,000");
    }
    return rate.getAsDouble();
  }

  /** The figures by single ages. */
  public CauseDeaths deaths() {
    StandardAges standard = new StandardAges(given.firstKey());
    NavigableMap<Integer, Map<String, Cohorts>> deaths = new TreeMap<>();
    NavigableMap<Integer, Cohorts> exposed = new TreeMap<>();
    given.forEach(
        (year, byCause) -> {
          Map<String, Cohorts> ofYear = new TreeMap<>();
          byCause.forEach(
              (cause, bySex) ->
                  ofYear.put(
                      cause,
                      ofRates
                          ? rates(bySex)
                          : AgeSeries.bySingleAge(bySex, standard, StandardAges.Pattern.DYING)));
          replaceTotal(year, ofYear);
          if (ofRates) {
            Cohorts stationary = stationary(ofYear.values());
            ofYear.replaceAll(
                (cause, rates) ->
                    Cohorts.of(
                        Cohorts.TOP_AGE,
                        (group, age) -> rates.at(group, age) * stationary.at(group, age)));
            exposed.put(year, stationary);
          } else if (people.containsKey(year)) {
            exposed.put(
                year,
                AgeSeries.bySingleAge(people.get(year), standard, StandardAges.Pattern.LIVING));
          }
          checkNoneLost(year, ofYear, deaths.getOrDefault(year - 1, Map.of()));
          deaths.put(year, ofYear);
        });
    return new CauseDeaths(deaths, exposed);
  }

  /** A cause may change its name, but then its deaths come back under the new one. */
  private void checkNoneLost(int year, Map<String, Cohorts> now, Map<String, Cohorts> before) {
    double all = before.values().stream().mapToDouble(Cohorts::total).sum();
    List<String> lost = before.keySet().stream().filter(cause -> !now.containsKey(cause)).toList();
    double lostDeaths =
        lost.stream().mapToDouble(cause -> requireNonNull(before.get(cause)).total()).sum();
    double newDeaths =
        now.entrySet().stream()
            .filter(cause -> !before.containsKey(cause.getKey()))
            .mapToDouble(cause -> cause.getValue().total())
            .sum();
    if (lostDeaths - newDeaths > LARGE_CAUSE * all + FEW_DEATHS) {
      throw source.refusal(
          "it lacks '"
              + CellValue.shownLabel(lost.get(0))
              + "' in "
              + year
              + ", though the year before has it. Add the rows, or join the causes into groups that every year has.");
    }
  }

  /** A group's rate holds from its first age up to the next group. */
  private static Cohorts rates(Map<Sex, AgeSeries> bySex) {
    Cohorts rates = new Cohorts(Cohorts.TOP_AGE);
    bySex.forEach(
        (sex, series) -> {
          NavigableMap<Integer, Double> byFirstAge = new TreeMap<>(Map.of(-1, 0.0));
          series.spans().forEach(ages -> byFirstAge.put(ages.first(), series.sum(ages)));
          IntStream.rangeClosed(0, Cohorts.TOP_AGE)
              .forEach(
                  age ->
                      rates.add(Cohorts.Group.of(sex), age, byFirstAge.floorEntry(age).getValue()));
        });
    return rates;
  }

  private static Cohorts stationary(Collection<Cohorts> rates) {
    Cohorts people = new Cohorts(Cohorts.TOP_AGE);
    for (Sex sex : Sex.values()) {
      double alive = NOTIONAL_BIRTHS;
      for (int age = 0; age <= Cohorts.TOP_AGE; age++) {
        people.add(Cohorts.Group.of(sex), age, alive);
        for (Cohorts cause : rates) {
          alive *= StrictMath.exp(-cause.at(sex, age));
        }
      }
    }
    return people;
  }

  /** A row for all causes gives way to what the named causes leave of it. */
  private void replaceTotal(int year, Map<String, Cohorts> byCause) {
    Optional<String> label =
        byCause.keySet().stream()
            .filter(cause -> Synonyms.isTotal(cause) || ALL_CODES.matcher(cause).matches())
            .filter(cause -> !REMAINDER.matcher(cause).matches())
            .max(Comparator.comparingDouble(cause -> requireNonNull(byCause.get(cause)).total()))
            .filter(
                cause ->
                    byCause.values().stream()
                        .allMatch(
                            other -> other.total() <= requireNonNull(byCause.get(cause)).total()));
    if (label.isEmpty() || byCause.size() == 1) {
      return;
    }
    Cohorts total = requireNonNull(byCause.remove(label.get()));
    double named = byCause.values().stream().mapToDouble(Cohorts::total).sum();
    if (named > (1 + NOISE) * total.total()) {
      throw source.refusal(
          "the causes of "
              + year
              + " add up to more than their total, so some deaths count twice. Keep either a group of causes or its parts.");
    }
    if (named < (1 - NOISE) * total.total()) {
      byCause.put(
          label.get(),
          Cohorts.of(
              Cohorts.TOP_AGE,
              (group, age) ->
                  Math.max(
                      0,
                      total.at(group, age)
                          - byCause.values().stream()
                              .mapToDouble(cause -> cause.at(group, age))
                              .sum())));
    }
  }
}
