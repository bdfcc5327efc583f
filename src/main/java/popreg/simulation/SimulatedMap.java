package popreg.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.Boundary;

/**
 * Outlines for the simulated municipalities, their counties and their areas. They are hexagons,
 * laid out roughly as the real places lie, so that no one takes them for real borders.
 */
public final class SimulatedMap {
  /**
   * The code, column and row of each municipality. Rows run north, and odd ones are set off east.
   */
  private static final List<String> TILES =
      List.of(
          "1280 0 0",
          "1480 0 1",
          "0580 1 1",
          "0980 3 1",
          "1880 1 2",
          "0180 2 2",
          "1980 0 3",
          "0380 1 3",
          "2281 1 4",
          "2480 1 5",
          "2482 2 6",
          "2584 1 7");

  /** From a hexagon's centre to a corner, in metres. */
  private static final double RADIUS = 50_000;

  private SimulatedMap() {}

  public static List<Boundary> boundaries() {
    List<Boundary> all = new ArrayList<>();
    Map<String, List<List<Double>>> counties = new TreeMap<>();
    for (String tile : TILES) {
      String[] parts = tile.split(" ", -1);
      int row = Integer.parseInt(parts[2]);
      double east = RADIUS * Math.sqrt(3) * (Integer.parseInt(parts[1]) + row % 2 / 2.0 + 1);
      double north = RADIUS * (1.5 * row + 1);
      List<Double> hexagon = corners(east, north, 0, 6);
      all.add(new Boundary(Boundary.MUNICIPALITY, parts[0], null, List.of(hexagon)));
      counties.computeIfAbsent(parts[0].substring(0, 2), unused -> new ArrayList<>()).add(hexagon);
      for (int third = 0; third < SwedishRates.AREAS.size(); third++) {
        List<Double> centre = List.of(Math.rint(east), Math.rint(north));
        List<Double> rhombus =
            Stream.of(centre, corners(east, north, 2 * third, 2 * third + 2), centre)
                .flatMap(List::stream)
                .toList();
        all.add(
            new Boundary(
                AreaKeyEntry.DESO,
                parts[0] + SwedishRates.AREAS.get(third),
                null,
                List.of(rhombus)));
      }
    }
    counties.forEach((code, rings) -> all.add(new Boundary(Boundary.COUNTY, code, null, rings)));
    return all;
  }

  /** These corners of the hexagon around a point, anticlockwise. Both ends are included. */
  private static List<Double> corners(double east, double north, int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(corner -> Math.toRadians(30 + 60.0 * (corner % 6)))
        .flatMap(
            angle ->
                Stream.of(
                    Math.rint(east + RADIUS * StrictMath.cos(angle)),
                    Math.rint(north + RADIUS * StrictMath.sin(angle))))
        .toList();
  }
}
