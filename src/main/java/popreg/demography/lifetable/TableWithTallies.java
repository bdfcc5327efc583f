package popreg.demography.lifetable;

/** A register's life table, and what is needed to print its counts under disclosure control. */
public record TableWithTallies(Stratum stratum, LifeTable table, MortalityTallies tallies) {}
