package popreg.demography.household;

import java.util.ArrayList;
import java.util.List;
import popreg.register.Coded;

/**
 * A couple, a lone parent or a person alone, with the children who belong to them.
 *
 * @param heads two for a couple, else one
 */
public record Family(List<Occupant> heads, List<Occupant> children) {

  /** A member's place in the family. */
  public enum Role implements Coded {
    PARTNER,
    LONE_PARENT,
    CHILD,
    ALONE
  }

  public List<Occupant> members() {
    if (children.isEmpty()) {
      return heads;
    }
    List<Occupant> members = new ArrayList<>(heads);
    members.addAll(children);
    return members;
  }

  /** The oldest member's identity number. */
  public String id() {
    return Occupant.oldest(members()).id();
  }

  public Composition type(int year) {
    return Composition.of(heads.size() == 2, children, year);
  }

  public Role role(Occupant member) {
    if (!heads.contains(member)) {
      return Role.CHILD;
    }
    return heads.size() == 2 ? Role.PARTNER : children.isEmpty() ? Role.ALONE : Role.LONE_PARENT;
  }
}
