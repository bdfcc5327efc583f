package popreg.demography.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.region.WorldRegion;
import popreg.language.Notes;
import popreg.register.RefusedException;
import popreg.register.Sex;

/**
 * A register's last final year and those before it, as a history. Every count goes through
 * disclosure control first, so a projection reveals no more than the published tables do.
 */
public final class RegisterHistory {
  /** A yearly adjustment of this share of the population is worth a note. */
  private static final double NOTABLE_ADJUSTMENT = 0.001;

  private final RegisterYears registers;
  private final Disclosure disclosure;
  private final DisclosedCounts disclosed;
  private final int baseYear;
  private final boolean byBirthplace;
  private final List<String> notes = new ArrayList<>();
  private final Map<Integer, Cohorts> populations = new HashMap<>();

  /** Reads the history of a register, which must have a final year. */
  public RegisterHistory(RegisterYears registers, Disclosure disclosure) {
    this.registers = registers;
    this.disclosure = disclosure;
    disclosed = new DisclosedCounts(disclosure);
    baseYear = Collections.max(registers.years());
    Counts residents = registers.counts(AnnualRegister.POPULATION, baseYear);
    long without = disclosure.count(residents.total(Column.BORN, false));
    byBirthplace = without < disclosure.count(residents.total(Column.BORN, true));
    if (without > 0) {
      notes.add(
          byBirthplace ? Notes.of("projection.native") : Notes.of("projection.no_birthplace"));
    }
  }

  /** What to bear in mind about the base populations that have been asked for. */
  public List<String> notes() {
    return notes;
  }

  public BasePopulation base() {
    return new BasePopulation(baseYear, population(baseYear), byBirthplace);
  }

  /**
   * Facts come late, so a base year without any takes each cohort's share from the latest study
   * year.
   */
  public BasePopulation baseLessOvercoverage() {
    Study study = registers.study();
    if (study.years().isEmpty()) {
      throw new RefusedException(
          "There is no estimate to take off. "
              + String.join(" ", study.missing().messages(registers.years())));
    }
    StudyYear latest = study.years().get(study.years().size() - 1);
    OvercoverageShares shares = new OvercoverageShares(disclosure);
    registers
        .marked(latest.year())
        .count(
            List.of(Column.BORN, Column.SEX, Column.AGE, Column.MARKS),
            row -> {
              Cell cell = cell(row, Column.AGE);
              shares.add(cell.group(), cell.age(), row);
            });
    Cohorts registered = population(baseYear);
    Cohorts here = shares.takeFrom(registered);
    notes.add(
        String.format(
                Locale.ROOT,
                "The base population is less %,d persons of estimated overcoverage%s. %s",
                Math.round(registered.total() - here.total()),
                latest.year() == baseYear ? "" : ", by the shares of " + latest.year(),
                latest.caveat())
            .strip());
    return new BasePopulation(baseYear, here, byBirthplace);
  }

  /**
   * The history that leads to one of the two base populations. Its years are those of the
   * registered either way.
   */
  public PopulationHistory history(BasePopulation base) {
    List<ObservedYear> years =
        registers.years().stream()
            .filter(
                year -> registers.isWhole(year) && year > baseYear - PopulationHistory.MAX_YEARS)
            .map(this::observe)
            .toList();
    return new PopulationHistory(
        base, years, this::women, this::birthsByOrder, disclosure.noiseSpread());
  }

  /** The main projection from that history, with the notes on the register. */
  public Projection project(PopulationHistory history, int lastYear) {
    Projection projection = MainAssumptions.of(history, lastYear);
    return new Projection(
        history.base(),
        projection.assumptions(),
        Stream.of(
                notes.stream(), projection.notes().stream(), unexplained(history.years()).stream())
            .flatMap(part -> part)
            .toList());
  }

  /** Under disclosure control the noise would pass for an adjustment. */
  private Optional<String> unexplained(List<ObservedYear> years) {
    if (!disclosure.isExact()) {
      return Optional.of(Notes.of("projection.noise"));
    }
    List<ObservedYear> recent =
        years.subList(Math.max(0, years.size() - MigrationAssumptions.YEARS), years.size());
    double adjustment = PopulationHistory.sum(recent, ObservedYear::adjustment);
    return Math.abs(adjustment)
            <= NOTABLE_ADJUSTMENT * PopulationHistory.sum(recent, year -> year.closing().total())
        ? Optional.empty()
        : Optional.of(
            Notes.of(
                "projection.adjustment",
                String.format(Locale.ROOT, "%+,d", Math.round(adjustment / recent.size()))));
  }

  private record Cell(Cohorts.Group group, int age) {}

  private Birthplace born(boolean abroad) {
    return byBirthplace && abroad ? Birthplace.FOREIGN_BORN : Birthplace.NATIVE_BORN;
  }

  private Cell cell(Counted row, Column age) {
    return new Cell(
        new Cohorts.Group(
            born(row.text(Column.BORN).equals(Birthplace.FOREIGN_BORN.code())), row.sex()),
        Math.max(0, Math.min(Cohorts.TOP_AGE, row.number(age))));
  }

  private Cohorts cohorts(
      Counts counts, List<Column> by, Function<Counted, @Nullable Cell> cellOf) {
    Cohorts cohorts = new Cohorts(Cohorts.TOP_AGE);
    disclosed.count(
        counts,
        by,
        cellOf,
        (Cell cell, double persons) -> cohorts.add(cell.group(), cell.age(), persons));
    return cohorts;
  }

  private Cohorts byAge(AnnualRegister register, int year) {
    Column age = register.isStock() ? Column.AGE : Column.AGE_AT_YEAR_END;
    return cohorts(
        registers.counts(register, year),
        List.of(Column.BORN, Column.SEX, age),
        row -> cell(row, age));
  }

  private Cohorts population(int year) {
    return populations.computeIfAbsent(year, unused -> byAge(AnnualRegister.POPULATION, year));
  }

  private ObservedYear observe(int year) {
    Counts births = registers.counts(AnnualRegister.BIRTHS, year);
    Cohorts children =
        cohorts(
            births,
            List.of(Column.SEX),
            row -> new Cell(new Cohorts.Group(Birthplace.NATIVE_BORN, row.sex()), 0));
    Cohorts mothers =
        cohorts(
            births,
            List.of(Column.MOTHER_BIRTH_COUNTRY, Column.MOTHER_AGE_AT_YEAR_END),
            row ->
                row.has(Column.MOTHER_AGE_AT_YEAR_END)
                    ? new Cell(
                        new Cohorts.Group(born(isMotherFromAbroad(row)), Sex.F), mothersAge(row))
                    : null);
    return new ObservedYear(
        year,
        ObservedYear.starting(population(year - 1), children),
        population(year),
        byAge(AnnualRegister.DEATHS, year),
        migrants(AnnualRegister.IMMIGRATIONS, Column.BEFORE_MUNICIPALITY, year),
        migrants(AnnualRegister.EMIGRATIONS, Column.MUNICIPALITY, year),
        mothers);
  }

  /** In a register of an area, a move from or to somewhere outside it is migration too. */
  private Cohorts migrants(AnnualRegister register, Column otherEnd, int year) {
    Cohorts abroad = byAge(register, year);
    Cohorts moving =
        cohorts(
            registers.counts(AnnualRegister.MOVES, year),
            List.of(Column.BORN, Column.SEX, Column.AGE_AT_YEAR_END, otherEnd),
            row ->
                registers.regions().isPublished(row.text(otherEnd))
                    ? null
                    : cell(row, Column.AGE_AT_YEAR_END));
    return Cohorts.of(
        Cohorts.TOP_AGE, (group, age) -> abroad.at(group, age) + moving.at(group, age));
  }

  private boolean isMotherFromAbroad(Counted births) {
    return births.has(Column.MOTHER_BIRTH_COUNTRY)
        && registers.regions().worldRegion(births.text(Column.MOTHER_BIRTH_COUNTRY))
            != WorldRegion.HOME;
  }

  private static int mothersAge(Counted births) {
    return Math.max(
        FertilityAssumptions.YOUNGEST,
        Math.min(FertilityAssumptions.OLDEST, births.number(Column.MOTHER_AGE_AT_YEAR_END)));
  }

  private record Parity(int age, int children) {
    Parity {
      children = Math.min(children, Parities.HIGHEST);
    }
  }

  private Parities parities(
      Counts counts, List<Column> by, Function<Counted, @Nullable Parity> cellOf) {
    Parities parities = new Parities();
    disclosed.count(
        counts,
        by,
        cellOf,
        (Parity cell, double persons) -> parities.add(cell.age(), cell.children(), persons));
    return parities;
  }

  private Parities women(int year) {
    return parities(
        registers.women(year),
        List.of(Column.AGE, Column.CHILDREN),
        row -> new Parity(Math.max(0, row.number(Column.AGE)), row.number(Column.CHILDREN)));
  }

  private Parities birthsByOrder(int year) {
    return parities(
        registers.counts(AnnualRegister.BIRTHS, year),
        List.of(Column.MOTHER_AGE_AT_YEAR_END, Column.BIRTH_ORDER),
        row ->
            row.has(Column.MOTHER_AGE_AT_YEAR_END) && row.has(Column.BIRTH_ORDER)
                ? new Parity(mothersAge(row), row.number(Column.BIRTH_ORDER) - 1)
                : null);
  }
}
