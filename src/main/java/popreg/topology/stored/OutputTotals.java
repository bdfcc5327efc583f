package popreg.topology.stored;

import popreg.register.figures.Tally;

/**
 * How much of a release or a snapshot has been written.
 *
 * @param records a release's municipalities, or a snapshot's flows
 * @param population the residents at its end
 */
public record OutputTotals(long records, Tally population) {
  public static final OutputTotals NOTHING = new OutputTotals(0, Tally.ZERO);

  public OutputTotals plus(OutputTotals other) {
    return new OutputTotals(records + other.records, population.plus(other.population));
  }

  Packer writeTo(Packer out) {
    return out.number(records).tally(population);
  }

  static OutputTotals read(Unpacker in) {
    return new OutputTotals(in.number(), in.tally());
  }
}
