package popreg.demography.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import popreg.register.RefusedException;

/**
 * All that a projection is made from.
 *
 * @param assumptions the main ones, for each year after the base year, with the base's top age
 * @param notes how they came about and what to bear in mind, in sentences
 */
public record Projection(BasePopulation base, List<Rates> assumptions, List<String> notes) {
  public static final int USUAL_YEARS = 50;
  public static final int MAX_YEARS = 1000;

  /** Refuses a last year that is not after the base year, or is too far off. */
  public static int yearsBetween(int baseYear, int lastYear) {
    if (lastYear <= baseYear || lastYear - baseYear > MAX_YEARS) {
      throw new RefusedException(
          "The projection starts from 31 December "
              + baseYear
              + ", so --until must be from "
              + (baseYear + 1)
              + " to "
              + (baseYear + MAX_YEARS)
              + ", not "
              + lastYear
              + ".");
    }
    return lastYear - baseYear;
  }

  public int lastYear() {
    return base.year() + assumptions.size();
  }

  /** The same projection, ending no later than this year. */
  public Projection through(int year) {
    return new Projection(
        base, assumptions.subList(0, Math.min(assumptions.size(), year - base.year())), notes);
  }

  /** An alternative's assumptions, year by year. */
  public List<Rates> assumptions(Alternative alternative) {
    return IntStream.range(0, assumptions.size())
        .mapToObj(years -> alternative.rates(assumptions, years))
        .toList();
  }

  /** Projects each year after the base year. */
  public List<ProjectedYear> run(Alternative alternative) {
    return run(assumptions(alternative));
  }

  private List<ProjectedYear> run(List<Rates> byYear) {
    List<ProjectedYear> years = new ArrayList<>();
    Cohorts population = base.residents();
    for (Rates rates : byYear) {
      ProjectedYear next =
          CohortComponent.advance(population, rates, base.year() + years.size() + 1);
      years.add(next);
      population = next.population();
    }
    return years;
  }

  /**
   * An alternative's assumptions for everyone of a sex and age together, wherever they were born.
   * They give the same population by sex and age.
   */
  public List<Rates> pooledAssumptions(Alternative alternative) {
    List<Rates> rates = assumptions(alternative);
    List<ProjectedYear> years = run(rates);
    return IntStream.range(0, years.size())
        .mapToObj(
            i -> {
              Cohorts before = i == 0 ? base.residents() : years.get(i - 1).population();
              return rates
                  .get(i)
                  .pooled(ObservedYear.starting(before, years.get(i).births()), years.get(i));
            })
        .toList();
  }
}
