package popreg.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks that compare a child with its parents. */
public final class Parentage {
  private static final int YOUNGEST_MOTHER = 12;
  private static final int OLDEST_MOTHER = 60;

  private Parentage() {}

  /** What is implausible in these birth dates. That of a parent who is not known is null. */
  public static List<Rule> faults(
      LocalDate child, @Nullable LocalDate mother, @Nullable LocalDate father) {
    List<Rule> faults = new ArrayList<>(0);
    if ((mother != null && mother.isAfter(child)) || (father != null && father.isAfter(child))) {
      faults.add(Rule.PARENT_YOUNGER_THAN_CHILD);
    }
    if (mother != null && !mother.isAfter(child)) {
      int age = Age.on(child, mother);
      if (age < YOUNGEST_MOTHER) {
        faults.add(Rule.MOTHER_UNDER_12);
      } else if (age > OLDEST_MOTHER) {
        faults.add(Rule.MOTHER_OVER_60);
      }
    }
    return faults;
  }
}
