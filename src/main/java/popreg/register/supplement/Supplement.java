package popreg.register.supplement;

/** A row of an input that is no notification. A later row for the same thing replaces it. */
public sealed interface Supplement
    permits YearlyFacts, AsylumCount, RegionDetails, ModelSetting, AreaKeyEntry, Boundary {}
