package popreg.demography.household;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Forms the families of those who live together: at an ordinary address on one property. */
public final class Families {
  private final List<Occupant> youngestFirst;
  private final Map<String, Occupant> byId = new HashMap<>();

  /** The families by the id of each head. */
  private final Map<String, Family> headed = new HashMap<>();

  private final List<Family> families = new ArrayList<>();

  private Families(List<Occupant> occupants) {
    youngestFirst = new ArrayList<>(occupants);
    youngestFirst.sort(Occupant.OLDEST_FIRST.reversed());
    occupants.forEach(occupant -> byId.put(occupant.id(), occupant));
  }

  /** Everyone is in exactly one family, whatever the order in which they are given. */
  public static List<Family> of(List<Occupant> occupants) {
    Families property = new Families(occupants);
    property.youngestFirst.forEach(property::pairWithPartner);
    property.youngestFirst.forEach(property::pairParents);
    property.youngestFirst.forEach(property::makeParentsHeads);
    property.youngestFirst.forEach(property::joinParentOrStayAlone);
    return property.families;
  }

  private void pairWithPartner(Occupant person) {
    Occupant partner = relative(person, person.partner());
    if (partner != null && person.id().equals(partner.partner())) {
      pair(person, partner);
    }
  }

  private void pairParents(Occupant child) {
    Occupant mother = relative(child, child.mother());
    Occupant father = relative(child, child.father());
    if (mother != null && father != null && !mother.equals(father)) {
      pair(mother, father);
    }
  }

  private void pair(Occupant one, Occupant other) {
    if (!isHead(one) && !isHead(other)) {
      found(List.of(one, other));
    }
  }

  private void makeParentsHeads(Occupant child) {
    for (Occupant parent : parents(child)) {
      if (!isHead(parent)) {
        found(List.of(parent));
      }
    }
  }

  private void joinParentOrStayAlone(Occupant person) {
    if (isHead(person)) {
      return;
    }
    List<Occupant> parents = parents(person);
    if (parents.isEmpty()) {
      found(List.of(person));
    } else {
      requireNonNull(headed.get(parents.get(0).id())).children().add(person);
    }
  }

  /** The child's parents who live here, the mother first. */
  private List<Occupant> parents(Occupant child) {
    Occupant mother = relative(child, child.mother());
    Occupant father = relative(child, child.father());
    if (mother == null) {
      return father == null ? List.of() : List.of(father);
    }
    return father == null ? List.of(mother) : List.of(mother, father);
  }

  private @Nullable Occupant relative(Occupant person, @Nullable String id) {
    return id == null || id.equals(person.id()) ? null : byId.get(id);
  }

  private boolean isHead(Occupant person) {
    return headed.containsKey(person.id());
  }

  private void found(List<Occupant> heads) {
    Family family = new Family(heads, new ArrayList<>());
    families.add(family);
    heads.forEach(head -> headed.put(head.id(), family));
  }
}
