package popreg.app;

import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import popreg.register.Control;
import popreg.register.History;
import popreg.register.IdentityNumber;
import popreg.register.RecordKeys;
import popreg.register.spelling.Spelling;
import popreg.warehouse.Generation;

/**
 * The search for a person by any spelling of the number.
 *
 * @param matches the history of each id that the typed number can mean; several if it has no
 *     century
 */
public record PersonLookup(String typed, Map<String, History> matches) {
  public static final String NO_ONE =
      "The register has no notification about that person. Check the number's spelling.";
  public static final String SEVERAL =
      "The register has that number in more than one century. Give all twelve digits.";

  /** Ten digits carry no date that could tell their century, so the register is asked for each. */
  public static PersonLookup of(Generation generation, String number) {
    String typed = number.strip();
    String normal = Spelling.PLAIN.text("person", typed);
    Map<String, History> matches = new HashMap<>();
    Consumer<String> look =
        id -> generation.histories().of(id).ifPresent(history -> matches.put(id, history));
    if (!normal.equals(typed)) {
      // A register from format 1 may hold the id as it is typed.
      look.accept(typed);
    }
    if (matches.isEmpty() && !normal.isEmpty()) {
      Set<String> ids = new HashSet<>(List.of(normal));
      Control control = generation.control();
      if (control.settings().country().equals("SE")
          && control.intake().ids() == Control.Ids.NORMALISED) {
        IdentityNumber.readings(normal).forEach(reading -> ids.add(reading.digits()));
      }
      ids.forEach(look);
    }
    return new PersonLookup(number, matches);
  }

  public boolean isAmbiguous() {
    return matches.size() > 1;
  }

  /** The id of the one match, or else the number as it was typed. */
  public String id() {
    return matches.size() == 1 ? matches.keySet().iterator().next() : typed;
  }

  /** Empty unless there is exactly one match. */
  public Optional<History> history() {
    return isAmbiguous() ? Optional.empty() : Optional.ofNullable(matches.get(id()));
  }

  /**
   * What stands for the person in the audit log. The tab, which no id has, keeps it from being
   * anyone's record key.
   */
  public String auditKey(Generation generation) {
    RecordKeys keys = new RecordKeys(generation.secret());
    return HexFormat.of().toHexDigits(keys.of("audit 1\t" + id()))
        + HexFormat.of().toHexDigits(keys.of("audit 2\t" + id()));
  }
}
