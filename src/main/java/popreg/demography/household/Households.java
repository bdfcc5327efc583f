package popreg.demography.household;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import popreg.register.Age;

/** Forms a property's households from its families. */
public final class Households {
  private static final int YOUNGEST_HOUSEHOLDER = 16;
  private static final int ADULT = 18;
  private static final int COHABITANTS_YEARS_APART = 15;

  private final int year;
  private final List<Household> households = new ArrayList<>();

  /** The other half of each couple. */
  private final Map<String, String> partners = new HashMap<>();

  private Households(int year) {
    this.year = year;
  }

  /** Groups a property's families into households. Those all under 16 at year-end form none. */
  public static List<Household> of(List<Family> families, int year) {
    Households property = new Households(year);
    Map<String, List<Occupant>> dwellings = new TreeMap<>();
    for (Family family : families) {
      List<Occupant> heads = family.heads();
      if (heads.size() == 2) {
        property.partners.put(heads.get(0).id(), heads.get(1).id());
        property.partners.put(heads.get(1).id(), heads.get(0).id());
      }
      List<Occupant> withoutDwelling = new ArrayList<>();
      for (Occupant member : family.members()) {
        String dwelling = member.dwelling();
        (dwelling == null
                ? withoutDwelling
                : dwellings.computeIfAbsent(dwelling, unused -> new ArrayList<>()))
            .add(member);
      }
      property.form(withoutDwelling, true);
    }
    dwellings.values().forEach(members -> property.form(members, false));
    return property.households;
  }

  private void form(List<Occupant> members, boolean imputed) {
    if (!members.isEmpty() && Occupant.oldest(members).ageAtEndOf(year) >= YOUNGEST_HOUSEHOLDER) {
      households.add(new Household(members, type(members, imputed), imputed));
    }
  }

  /** A family can span several dwellings, so only the relations within the household count. */
  private Composition type(List<Occupant> members, boolean imputed) {
    if (members.size() == 1) {
      return Composition.SINGLE_NO_CHILDREN;
    }
    List<Occupant> heads = couples(members);
    if (heads.isEmpty() && !imputed) {
      heads = presumedCouple(members);
    }
    if (heads.isEmpty()) {
      heads = List.of(Occupant.oldest(members));
    }
    if (heads.size() > 2) {
      return Composition.OTHER;
    }
    List<Occupant> others = new ArrayList<>(members);
    others.removeAll(heads);
    for (Occupant other : others) {
      if (heads.stream().noneMatch(other::isChildOf)) {
        return Composition.OTHER;
      }
    }
    return Composition.of(heads.size() == 2, others, year);
  }

  private List<Occupant> couples(List<Occupant> members) {
    Set<String> present = new HashSet<>();
    members.forEach(member -> present.add(member.id()));
    List<Occupant> coupled = new ArrayList<>(members);
    coupled.removeIf(member -> !present.contains(partners.get(member.id())));
    return coupled;
  }

  /** Our own rule, for the cohabitants whom no marriage or common child reveals. */
  private List<Occupant> presumedCouple(List<Occupant> members) {
    List<Occupant> adults =
        members.stream()
            .filter(member -> member.ageAtEndOf(year) >= ADULT)
            .sorted(Occupant.OLDEST_FIRST)
            .toList();
    if (adults.size() != 2) {
      return List.of();
    }
    Occupant older = adults.get(0);
    Occupant younger = adults.get(1);
    boolean related =
        younger.isChildOf(older) || older.isChildOf(younger) || older.isSiblingOf(younger);
    boolean nearInAge = Age.on(younger.birthDate(), older.birthDate()) < COHABITANTS_YEARS_APART;
    return older.sex() != younger.sex() && nearInAge && !related ? adults : List.of();
  }
}
