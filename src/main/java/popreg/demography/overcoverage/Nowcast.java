package popreg.demography.overcoverage;

/** A forecast of a provisional year's settled estimate, with its 95% interval, in persons. */
public record Nowcast(long persons, long low, long high) {

  /** The estimate is a part of the suspected. */
  Nowcast within(long suspected) {
    return new Nowcast(
        Math.min(persons, suspected), Math.min(low, suspected), Math.min(high, suspected));
  }
}
