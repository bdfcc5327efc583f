package popreg.intake.published;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.projection.BasePopulation;
import popreg.demography.projection.Birthplace;
import popreg.demography.projection.Cohorts;
import popreg.demography.projection.Projection;
import popreg.demography.projection.Rates;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.NamedCells;
import popreg.intake.tabular.TableFile;
import popreg.register.BadValueException;
import popreg.register.Sex;

/**
 * A file of a projection's main assumptions: a row for each year, sex and age, and optionally place
 * of birth.
 */
public final class AssumptionsFile {
  private static final List<String> NEEDED =
      List.of("year", "sex", "age", "death_risk", "fertility", "immigrants", "emigration_rate");
  private static final int YOUNGEST_MOTHER = 15;
  private static final int OLDEST_MOTHER = 49;

  private final Path path;
  private final CohortIndex rows;
  private final Map<Integer, Rates> years = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final int topAge;

  public AssumptionsFile(Path path, Mapping mapping) throws IOException {
    this.path = path;
    rows = new CohortIndex(path, Cohorts.TOP_AGE);
    try (TableFile table = CountTable.only(path, mapping, null, notes::add).source().open()) {
      table.require("projection assumptions", NEEDED);
      List<String> columns =
          Stream.concat(NEEDED.stream(), CohortIndex.COLUMNS.stream()).distinct().toList();
      NamedCells.forEach(
          table,
          columns,
          row -> {
            if (!row.isTotal()) {
              rows.add(row, "", key -> add(key, row));
            }
          });
      TableFile.unknownColumnsNote(table.displayName(), table.otherColumns(columns))
          .ifPresent(notes::add);
    }
    topAge = rows.years().stream().mapToInt(rows::oldest).max().orElseThrow();
  }

  private void add(CohortIndex.Key key, NamedCells row) {
    Rates rates =
        years.computeIfAbsent(
            key.year(),
            unused ->
                new Rates(
                    new Cohorts(Cohorts.TOP_AGE),
                    new Cohorts(Cohorts.TOP_AGE),
                    new Cohorts(Cohorts.TOP_AGE),
                    new Cohorts(Cohorts.TOP_AGE)));
    rates.deathRisk().add(key.group(), key.age(), share(row, "death_risk"));
    rates.emigrationRate().add(key.group(), key.age(), share(row, "emigration_rate"));
    rates.fertility().add(key.group(), key.age(), fertility(key, row));
    if (row.needed("immigrants") > CohortIndex.MAX_PERSONS) {
      throw new BadValueException("immigrants is more than ten billion; give a number of persons");
    }
    rates.immigrants().add(key.group(), key.age(), row.needed("immigrants"));
  }

  private static double share(NamedCells row, String column) {
    if (row.needed(column) > 1) {
      throw new BadValueException(
          column + " is more than 1; give it per person, not per 100 or per 1,000");
    }
    return row.needed(column);
  }

  /** Reads the fertility rate, which may be left empty for those who do not give birth. */
  private double fertility(CohortIndex.Key key, NamedCells row) {
    boolean woman = key.group().sex() == Sex.F;
    if (row.optional("fertility") == null
        && !(woman && key.age() >= YOUNGEST_MOTHER && key.age() <= OLDEST_MOTHER)) {
      return 0;
    }
    double fertility = share(row, "fertility");
    if (fertility > 0 && !woman) {
      notes.add(path + ": the fertility in men's rows is not used.");
    } else if (fertility > 0 && key.age() == 0) {
      throw new BadValueException("fertility is not 0; give it in the rows of the mothers' ages");
    }
    return woman ? fertility : 0;
  }

  int firstYear() {
    return rows.years().first();
  }

  int topAge() {
    return topAge;
  }

  /**
   * A year's death risk, at an age up to the top one. The file is refused if the year is not whole.
   */
  double deathRisk(int year, Cohorts.Group group, int age) {
    return checked(year).deathRisk().at(source(group), age);
  }

  private Rates checked(int year) {
    Rates rates = years.get(year);
    if (rates == null) {
      throw rows.refusal(
          "year "
              + year
              + " is missing. Add its rows"
              + (year > rows.years().last()
                  ? ", or give --until " + rows.years().last() + "."
                  : "."));
    }
    rows.missing(year, topAge)
        .ifPresent(
            what -> {
              throw rows.refusal(what + ". Give every age from 0 to " + topAge + ".");
            });
    return rates;
  }

  private Cohorts.Group source(Cohorts.Group group) {
    return rows.byBirthplace() ? group : new Cohorts.Group(Birthplace.NATIVE_BORN, group.sex());
  }

  /**
   * The projection of a population whose top age is 105, through a year or else through the file's
   * last.
   */
  public Projection project(
      BasePopulation base, @Nullable Integer until, List<String> notesOnBase) {
    if (rows.byBirthplace() && !base.byBirthplace()) {
      throw rows.refusal(
          "it tells places of birth apart, and the population does not. Give both a column born, or neither.");
    }
    if (base.byBirthplace() && !rows.byBirthplace()) {
      notes.add(
          path
              + " has no column born, so its rates hold for everyone, and all immigrants are foreign-born.");
    }
    checked(base.year() + 1);
    int count =
        Projection.yearsBetween(base.year(), requireNonNullElse(until, rows.years().last()));
    List<Rates> assumptions =
        IntStream.rangeClosed(1, count)
            .mapToObj(later -> fitted(checked(base.year() + later), base))
            .toList();
    BasePopulation folded = folded(base);
    return new Projection(
        folded, assumptions, Stream.concat(notesOnBase.stream(), notes.stream()).toList());
  }

  /** A file that merely stops short must not pass for one whose last age is open. */
  private BasePopulation folded(BasePopulation base) {
    Cohorts residents = base.residents();
    if (topAge < Cohorts.TOP_AGE) {
      if (residents.sum(topAge + 1, Cohorts.TOP_AGE) > 0 && !rows.isOpen(base.year() + 1)) {
        throw rows.refusal(
            "the ages above "
                + topAge
                + " are missing, and the population has people of those ages. Add them up to "
                + Cohorts.TOP_AGE
                + ", or write "
                + topAge
                + "+ for an open top age.");
      }
      notes.add(
          path
              + " ends at age "
              + topAge
              + ", so that is the open top age: it holds everyone of "
              + topAge
              + " or more.");
    }
    if (topAge == 0) {
      throw rows.refusal("it has only age 0. Give every age from 0 to " + Cohorts.TOP_AGE + ".");
    }
    return new BasePopulation(base.year(), residents.withTopAge(topAge), base.byBirthplace());
  }

  private Rates fitted(Rates read, BasePopulation base) {
    UnaryOperator<Cohorts> rate =
        given -> Cohorts.of(topAge, (group, age) -> given.at(source(group), age));
    Birthplace immigrating = base.byBirthplace() ? Birthplace.FOREIGN_BORN : Birthplace.NATIVE_BORN;
    return new Rates(
        rate.apply(read.deathRisk()),
        rate.apply(read.fertility()),
        Cohorts.of(
            topAge,
            (group, age) ->
                rows.byBirthplace() || group.born() == immigrating
                    ? read.immigrants().at(source(group), age)
                    : 0),
        rate.apply(read.emigrationRate()));
  }
}
