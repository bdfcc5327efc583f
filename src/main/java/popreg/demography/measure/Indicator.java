package popreg.demography.measure;

import popreg.register.Coded;

/** A demographic measure. Rates are per 1,000, and fertility sums per woman. */
public enum Indicator implements Coded {
  POPULATION,
  MEAN_AGE,
  MEDIAN_AGE,
  /** Residents per square kilometre. */
  DENSITY,
  MEAN_POPULATION,
  BIRTHS,
  DEATHS,
  POPULATION_GROWTH,
  NATURAL_INCREASE,
  /** Across the region's border, from abroad or not. */
  NET_MIGRATION,
  NET_IMMIGRATION,
  CRUDE_BIRTH_RATE,
  CRUDE_DEATH_RATE,
  INFANT_MORTALITY,
  DEATH_RATE_BY_AGE_AT_EVENT,
  DEATH_RATE_BY_AGE_AT_YEAR_END,
  /** By age at year-end. */
  TOTAL_FERTILITY,
  TOTAL_FERTILITY_BY_AGE_AT_EVENT,
  FERTILITY_ORDER_1,
  FERTILITY_ORDER_2,
  FERTILITY_ORDER_3,
  FERTILITY_ORDER_4_PLUS,
  GROSS_REPRODUCTION,
  NET_REPRODUCTION,
  FERTILITY_RATE_BY_AGE_AT_EVENT,
  FERTILITY_RATE_BY_AGE_AT_YEAR_END,
  BIRTHS_TO_UNKNOWN_MOTHERS,
  LIFE_EXPECTANCY_AT_BIRTH,
  LIFE_EXPECTANCY_AT_30,
  LIFE_EXPECTANCY_AT_65
}
