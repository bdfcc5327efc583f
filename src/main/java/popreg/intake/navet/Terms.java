package popreg.intake.navet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import popreg.register.IdentityNumber;
import popreg.register.Sex;

/** A person's Navet record at one time. A term that is missing is empty. */
record Terms(Map<Term, String> values) {
  static final Terms NONE = new Terms(Map.of());

  static final Set<Term> ADDRESS =
      Collections.unmodifiableSet(EnumSet.range(Term.ADDRESS_DATE, Term.DWELLING_UUID));
  static final Set<Term> EXIT =
      Set.of(Term.EXIT, Term.EXIT_DATE, Term.FOUND_DEAD_DATE, Term.TO_COUNTRY, Term.UNTRACEABLE);

  String get(Term term) {
    return values.getOrDefault(term, "");
  }

  boolean has(Term term) {
    return !get(term).isEmpty();
  }

  /** The first of these that has a value. */
  String first(Term... terms) {
    return Stream.of(terms).map(this::get).filter(value -> !value.isEmpty()).findFirst().orElse("");
  }

  boolean differs(Terms other, Collection<Term> terms) {
    return terms.stream().anyMatch(term -> !get(term).equals(other.get(term)));
  }

  /** Above zero if this one's date is the later. */
  int compare(Term date, Terms other) {
    return PartialDate.compare(get(date), other.get(date));
  }

  /** Whether the deregistration is an emigration, also to an unknown place. */
  boolean hasEmigrated() {
    return get(Term.EXIT).matches("UV|OB")
        || (has(Term.EXIT) && !get(Term.EXIT).equals("AV") && get(Term.UNTRACEABLE).equals("OB"));
  }

  /** Whether the date is later than a day. Nothing is later than an empty day. */
  boolean isAfter(Term date, String day) {
    return !day.isEmpty() && PartialDate.compare(get(date), day) > 0;
  }

  /** Whether the present address is the one that the person immigrated to. */
  boolean hasJustImmigrated() {
    return has(Term.IMMIGRATION_DATE)
        && PartialDate.compare(get(Term.IMMIGRATION_DATE), get(Term.ADDRESS_DATE)) == 0;
  }

  List<String> citizenships() {
    return has(Term.CITIZENSHIPS) ? List.of(get(Term.CITIZENSHIPS).split(" ")) : List.of();
  }

  Terms without(Collection<Term> terms) {
    Map<Term, String> rest = new HashMap<>(values);
    rest.keySet().removeAll(terms);
    return new Terms(rest);
  }

  /** The record once the patch is applied. */
  Terms patched(Patch patch) {
    Map<Term, String> next = new EnumMap<>(Term.class);
    if (patch.scope == Patch.Scope.CHANGE) {
      next.putAll(values);
    }
    next.putAll(patch.terms);
    next.remove(Term.EMIGRATED);
    String earlier = next.remove(Term.EARLIER_NUMBERS);
    if (earlier != null) {
      next.putIfAbsent(Term.OTHER_NUMBER, earlier.split(" ", 2)[0]);
    }
    next.values().removeIf(String::isEmpty);
    if (!next.containsKey(Term.EXIT)) {
      next.keySet().removeAll(EXIT);
    } else if (!next.containsKey(Term.COUNTY)) {
      // An exit may clear the address, which comes back if the exit is annulled.
      ADDRESS.stream().filter(this::has).forEach(term -> next.put(term, get(term)));
    }
    List<String> countries =
        new ArrayList<>(patch.scope == Patch.Scope.CHANGE ? citizenships() : List.of());
    // What has ended makes room for what begins, whichever the record lists first.
    patch.entries.stream()
        .sorted(
            Comparator.comparing((Patch.Entry entry) -> !entry.isOver())
                .thenComparing(Patch.Entry::date))
        .forEach(
            entry -> {
              if (entry.kind().equals(Patch.Entry.CITIZENSHIP)) {
                applyCitizenship(entry, countries);
              } else if (!entry.kind().equals(Patch.Entry.STILLBIRTH)) {
                applyRelation(entry, next);
              }
            });
    next.put(Term.CITIZENSHIPS, String.join(" ", countries));
    return new Terms(next);
  }

  /** A correction of a country that the person does not have is of the latest one. */
  private static void applyCitizenship(Patch.Entry entry, List<String> countries) {
    if (entry.isOver()) {
      countries.remove(entry.value());
    } else if (!countries.contains(entry.value())) {
      if (entry.status().equals("RD") && !countries.isEmpty()) {
        countries.remove(countries.size() - 1);
      }
      countries.add(entry.value());
    }
  }

  /** A second parent of the same sex takes the place that is free. */
  private static void applyRelation(Patch.Entry entry, Map<Term, String> terms) {
    List<Term> places =
        switch (entry.kind()) {
          case "MO" -> List.of(Term.MOTHER);
          case "FA" -> List.of(Term.FATHER);
          case "F" -> List.of(Term.FATHER, Term.MOTHER);
          default -> List.of(Term.PARTNER);
        };
    if (entry.isOver()) {
      places.forEach(place -> terms.remove(place, entry.value()));
    } else if (places.stream().noneMatch(place -> entry.value().equals(terms.get(place)))) {
      boolean woman = new IdentityNumber(entry.value()).sex() == Sex.F;
      terms.put(
          places.size() > 1
                  && woman
                  && !terms.containsKey(Term.MOTHER)
                  && terms.containsKey(Term.FATHER)
              ? Term.MOTHER
              : places.get(0),
          entry.value());
    }
  }
}
