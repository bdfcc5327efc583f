package popreg.demography.lifetable;

/** A register's life table, with the tallies that it was made from. */
public record TableWithTallies(Stratum stratum, LifeTable table, MortalityTallies tallies) {}
