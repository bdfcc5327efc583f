package popreg.warehouse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import popreg.register.supplement.AreaKeyEntry;

/** What the office's keys hold, and what they lack. */
public final class OwnAreas {
  private final Generation generation;

  /**
   * How well a division's key covers those who are resident after every accepted notification.
   *
   * @param lacking the residents' properties that are not in the key
   * @param unknown the residents without an area, whether their property is lacking or they have
   *     none
   */
  public record Coverage(
      String division, long areas, long properties, long lacking, long unknown) {}

  /** A property that has residents and that a division's key lacks. */
  public record Lacking(String municipality, String property, String division, long residents) {}

  OwnAreas(Generation generation) {
    this.generation = generation;
  }

  /** In the order of their names. */
  public List<String> divisions() {
    return generation.manifest().supplements().divisions();
  }

  /** The name of each of the division's areas. It is empty unless the key gives exactly one. */
  public Map<String, String> names(String division) {
    return generation.cached(
        Part.AREA_KEYS,
        division,
        () -> {
          Map<String, String> names = new TreeMap<>();
          generation
              .database()
              .query(
                  "SELECT area, if(min(name) = max(name), min(name), '') "
                      + generation.areaKeys().of(division)
                      + " GROUP BY area",
                  row -> names.put(row.getString(1), row.getString(2)));
          return names;
        });
  }

  public Coverage coverage(String division) {
    return generation
        .database()
        .list(
            "SELECT (SELECT count(*) %s), count(DISTINCT (municipality, property)) FILTER (property IS NOT NULL), coalesce(sum(residents), 0) FROM (%s)"
                .formatted(generation.areaKeys().of(division), withoutArea(division)),
            List.of(),
            row ->
                new Coverage(
                    division,
                    names(division).size(),
                    row.getLong(1),
                    row.getLong(2),
                    row.getLong(3)))
        .get(0);
  }

  /** By municipality and property. Residents with a protected identity are left out. */
  public void forEachLacking(String division, Consumer<Lacking> action) {
    generation
        .database()
        .query(
            "SELECT municipality, property, residents FROM ("
                + withoutArea(division)
                + ") WHERE property IS NOT NULL AND NOT hidden ORDER BY ALL",
            row ->
                action.accept(
                    new Lacking(row.getString(1), row.getString(2), division, row.getLong(3))));
  }

  private String withoutArea(String division) {
    return """
        SELECT municipality, property, coalesce(protected, false) AS hidden, sum(weight) AS residents
        FROM (%s) ANTI JOIN (%s) USING (municipality, property) WHERE %s GROUP BY ALL HAVING residents > 0
        """
        .formatted(
            generation.rows(Part.RESIDENTS),
            generation.areaKeys().of(division),
            division.equals(AreaKeyEntry.DESO) ? "deso IS NULL" : "true");
  }
}
