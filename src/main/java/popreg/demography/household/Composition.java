package popreg.demography.household;

import java.util.List;
import popreg.register.Coded;

/** The type of a family or a household. A child is one by relation, at any age. */
public enum Composition implements Coded {
  SINGLE_NO_CHILDREN,
  SINGLE_CHILD_UNDER_25,
  SINGLE_OLDER_CHILDREN,
  COHABITING_NO_CHILDREN,
  COHABITING_CHILD_UNDER_25,
  COHABITING_OLDER_CHILDREN,
  /** A household with anyone besides one person or couple and their children. */
  OTHER;

  private static final int OLDER_CHILD_AGE = 25;

  /** The composition of one person or a couple with these children. */
  static Composition of(boolean couple, List<Occupant> children, int year) {
    if (children.isEmpty()) {
      return couple ? COHABITING_NO_CHILDREN : SINGLE_NO_CHILDREN;
    }
    if (children.stream().anyMatch(child -> child.ageAtEndOf(year) < OLDER_CHILD_AGE)) {
      return couple ? COHABITING_CHILD_UNDER_25 : SINGLE_CHILD_UNDER_25;
    }
    return couple ? COHABITING_OLDER_CHILDREN : SINGLE_OLDER_CHILDREN;
  }

  /** {@code single}, {@code cohabiting} or {@code other}. */
  public String kind() {
    return code().split("_", 2)[0];
  }
}
