package popreg.cli;

import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import popreg.kafka.Cluster;
import popreg.register.Control;
import popreg.register.History;
import popreg.register.IdentityNumber;
import popreg.register.RecordKeys;
import popreg.register.RefusedException;
import popreg.register.spelling.Spelling;
import popreg.topology.RegisterTopology;

/** Finds a person by any spelling of the number. */
final class PersonSearch {
  static final String NO_ONE =
      "The register has no notification about that person. Check the number's spelling.";
  static final String SEVERAL =
      "The register has that number in more than one century. Give all twelve digits.";

  private PersonSearch() {}

  /** Ten digits carry no date that could tell their century, so the register is asked for each. */
  static Optional<Map.Entry<String, History>> find(Cluster cluster, Control control, String typed) {
    String normal = Spelling.PLAIN.text("person", typed.strip());
    // A register from format 1 may hold the id as it is typed.
    Optional<History> asTyped =
        normal.equals(typed.strip())
            ? Optional.empty()
            : RegisterTopology.history(cluster, typed.strip());
    if (asTyped.isPresent() || normal.isEmpty()) {
      return asTyped.map(history -> Map.entry(typed.strip(), history));
    }
    Set<String> ids = new LinkedHashSet<>(List.of(normal));
    if (control.settings().country().equals("SE")
        && control.intake().ids() == Control.Ids.NORMALISED) {
      IdentityNumber.readings(normal).forEach(number -> ids.add(number.digits()));
    }
    List<Map.Entry<String, History>> found =
        ids.stream()
            .flatMap(
                id ->
                    RegisterTopology.history(cluster, id)
                        .map(history -> Map.entry(id, history))
                        .stream())
            .toList();
    if (found.size() > 1) {
      throw new RefusedException(SEVERAL);
    }
    return found.stream().findAny();
  }

  /**
   * What stands for the person in the audit log. The tab, which no id has, keeps it from being
   * anyone's record key.
   */
  static String auditKey(byte[] secret, String id) {
    RecordKeys keys = new RecordKeys(secret);
    return HexFormat.of().toHexDigits(keys.of("audit 1\t" + id))
        + HexFormat.of().toHexDigits(keys.of("audit 2\t" + id));
  }
}
