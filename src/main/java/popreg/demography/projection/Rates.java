package popreg.demography.projection;

/**
 * One year's assumptions.
 *
 * @param deathRisk the share of a cohort that dies in the year; at age 0, of the births
 * @param fertility births per woman of the cohort's mean size
 * @param immigrants a number of persons
 * @param emigrationRate the share of a cohort that emigrates in the year
 */
public record Rates(
    Cohorts deathRisk, Cohorts fertility, Cohorts immigrants, Cohorts emigrationRate) {}
