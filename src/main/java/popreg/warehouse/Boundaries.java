package popreg.warehouse;

import java.util.ArrayList;
import java.util.List;
import popreg.register.supplement.Boundary;

/** The delivered outlines. They come from files alone, and say nothing about who lives in them. */
public final class Boundaries {
  private final Generation generation;

  Boundaries(Generation generation) {
    this.generation = generation;
  }

  /** Those that have outlines, in order. */
  public List<String> divisions() {
    return generation.cached(
        Part.BOUNDARIES,
        Boundaries.class,
        () ->
            generation
                .database()
                .list(
                    "SELECT DISTINCT tag FROM ("
                        + generation.rows(Part.BOUNDARIES)
                        + ") ORDER BY tag",
                    List.of(),
                    row -> row.getString(1)));
  }

  /** By code. */
  public List<Boundary> of(String division) {
    List<Boundary> found = new ArrayList<>();
    generation.forEach(
        Part.BOUNDARIES, List.of(division), Boundary.class, (key, boundary) -> found.add(boundary));
    return found;
  }
}
