package popreg.demography.projection;

/**
 * The ages by which municipalities plan: everyone, preschool, school, upper secondary school, and
 * so on.
 */
public enum PlanningGroup {
  ALL("all", 0, Cohorts.TOP_AGE),
  PRESCHOOL("1-5", 1, 5),
  SCHOOL("6-15", 6, 15),
  UPPER_SECONDARY("16-18", 16, 18),
  WORKING("19-64", 19, 64),
  RETIRED("65-79", 65, 79),
  OLDEST("80+", 80, Cohorts.TOP_AGE);

  private final String code;
  private final int firstAge;
  private final int lastAge;

  PlanningGroup(String code, int firstAge, int lastAge) {
    this.code = code;
    this.firstAge = firstAge;
    this.lastAge = lastAge;
  }

  public String code() {
    return code;
  }

  public int firstAge() {
    return firstAge;
  }

  public int lastAge() {
    return lastAge;
  }

  public double sum(Cohorts persons) {
    return this == ALL ? persons.total() : persons.sum(firstAge, lastAge);
  }
}
