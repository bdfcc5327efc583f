package popreg.register;

/** A reason for a finding. */
public enum Rule implements Coded {
  AFTER_DEATH(true, "comes after the person's death"),
  BIRTH_NOT_FIRST(true, "comes after another applied notification"),
  OUTDATED_RESIDENT(true, "lacks an earlier change or exit that was notified after it"),
  NOT_RESIDENT(true, "concerns someone who is not resident on that day"),
  RESTATED_IMMIGRATION(false, "concerns a resident, who probably left without telling anyone"),
  DIVORCE_OF_UNMARRIED(false, "concerns someone who is not married"),
  MARRIAGE_UNDER_18(false, "concerns someone under 18"),
  AGE_OVER_115(false, "concerns someone over 115"),
  CIRCULAR_CORRECTION(false, "is in a circle of corrections, all of which are out"),
  PARENT_YOUNGER_THAN_CHILD(false, "names a parent who is younger than the child"),
  MOTHER_UNDER_12(false, "names a mother who was under 12 at the birth"),
  MOTHER_OVER_60(false, "names a mother who was over 60 at the birth"),
  BEFORE_BIRTH(false, "is dated before the person's birth"),
  REPEATED_EVENT(false, "repeats another notification's type, date and content under another id");

  private final boolean holds;
  private final String predicate;

  Rule(boolean holds, String predicate) {
    this.holds = holds;
    this.predicate = predicate;
  }

  /** Whether the notification counts for nothing, as opposed to drawing a warning. */
  public boolean holds() {
    return holds;
  }

  /** Whether it compares two persons, so that only the annual worker can raise it. */
  public boolean comparesPersons() {
    return this == PARENT_YOUNGER_THAN_CHILD || this == MOTHER_UNDER_12 || this == MOTHER_OVER_60;
  }

  /** {@code held} or {@code warning}. */
  public String effect() {
    return holds ? "held" : "warning";
  }

  /** What is wrong, as the end of a sentence that begins "The notification". */
  public String predicate() {
    return predicate;
  }
}
