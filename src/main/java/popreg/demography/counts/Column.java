package popreg.demography.counts;

import popreg.register.Coded;

/** A column by which records are counted. Its code is its name in the Parquet files. */
public enum Column implements Coded {
  MUNICIPALITY,
  DESO,

  /** The DeSO, but {@code unknown} where that would place someone with a protected identity. */
  PUBLIC_DESO,

  /** True for a resident whose address has a property, and missing for the others. */
  HAS_PROPERTY,
  SEX,
  AGE,
  BIRTH_YEAR,
  CIVIL_STATUS,
  BIRTH_COUNTRY,
  BORN,
  CITIZENSHIP,
  BACKGROUND,
  BACKGROUND_DETAIL,
  YEARS_SINCE_IMMIGRATION,
  GROUNDS,
  ADDRESS_TYPE,
  EDUCATION,
  /** The year's education, or the year before's while the year has no facts. */
  LATEST_EDUCATION,
  EMPLOYED,
  STUDYING,
  JOB_SEEKER,
  COMMUTER,
  TENURE,
  FAMILY_ROLE,
  FAMILY_TYPE,
  FAMILY_SIZE,
  HOUSEHOLD_TYPE,
  HOUSEHOLD_SIZE,
  TYPE,
  SIZE,
  CHILDREN,
  IMPUTED,
  MONTH,
  DAY,
  AGE_AT_YEAR_END,
  /** The age in days of someone who is under one year old at the event. */
  DAYS_LIVED,
  DELAY,
  COUNTRY,
  BORDER,
  BEFORE_MUNICIPALITY,
  BEFORE_CIVIL_STATUS,
  BEFORE_CITIZENSHIP,
  BIRTH_ORDER,
  MOTHER_AGE,
  MOTHER_AGE_AT_YEAR_END,
  MOTHER_CIVIL_STATUS,
  MOTHER_BIRTH_COUNTRY,
  FATHER_AGE,
  FATHER_CIVIL_STATUS,
  FATHER_BIRTH_COUNTRY,
  /** What the overcoverage model counts a resident as, with spaces between. */
  MARKS,
  /** The numbers of its rules that fire, with spaces between. */
  RULES,
  /** Of a release: its month, what it counts, and why a figure was revised. */
  RELEASE,
  MEASURE,
  CAUSE,
  /** Whether a month's figure is from the month's own release. */
  FIRST_PUBLISHED,
  /** The year, or the five years, that a table is of. */
  PERIOD,
  /** Of figures that cannot be summed: the region and the group that they are for. */
  REGION,
  GROUP,
  /** Of a projection: the level of each factor, and which of its figures is counted. */
  MORTALITY,
  FERTILITY,
  MIGRATION,
  COMPONENT
}
