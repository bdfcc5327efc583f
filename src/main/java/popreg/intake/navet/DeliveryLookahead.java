package popreg.intake.navet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a delivery says about numbers that end, or that leave or come back. A new number's record
 * may stand before the old one's, and must mean the same in either order.
 */
public final class DeliveryLookahead {
  private final Map<String, List<Patch>> exits = new HashMap<>();
  private final Map<String, String> oldNumbers = new HashMap<>();

  /** Takes the delivery's records in their order. */
  public void add(Patch patch) {
    Terms given = new Terms(patch.terms);
    if (patch.isOfExtract()) {
      return;
    }
    if (given.get(Term.EXIT).matches("G[NS]") && given.has(Term.OTHER_NUMBER)) {
      oldNumbers.put(given.get(Term.OTHER_NUMBER), patch.person());
    }
    boolean removesExit =
        patch.scope == Patch.Scope.CHANGE && "".equals(patch.terms.get(Term.EXIT));
    if (given.hasEmigrated() || removesExit) {
      exits.computeIfAbsent(patch.person(), unused -> new ArrayList<>()).add(patch);
    }
  }

  /** The last of the person's records that begin or end an emigration, if it is not stored yet. */
  Optional<Patch> lastExit(String person, List<Patch> stored) {
    return exits.getOrDefault(person, List.of()).stream()
        .reduce((earlier, later) -> later)
        .filter(last -> stored.stream().noneMatch(last::repeats));
  }

  /** The number whose record says that it gives way to this one; else empty. */
  String oldNumber(String person) {
    return oldNumbers.getOrDefault(person, "");
  }
}
