package popreg.intake.geojson;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An area's closed lines. Each has east and north by turns. */
public record Outline(List<double[]> rings) {
  /** A detail smaller than this share of the area's width or height cannot be seen on a map. */
  private static final double FINEST = 1 / 400.0;

  /** It keeps an outline far below the size of a Kafka record. */
  private static final int MOST_POINTS = 2000;

  private static final int FEWEST_POINTS = 3;

  public Outline plus(Outline other) {
    return new Outline(Stream.concat(rings.stream(), other.rings.stream()).toList());
  }

  /** The rings without the points and the islands that a map would not show. */
  public List<List<Double>> simplified() {
    for (double step = FINEST * Math.max(extent(0), extent(1)); ; step *= 2) {
      double least = step;
      List<List<Double>> kept =
          rings.stream()
              .map(ring -> thinned(ring, least))
              .filter(ring -> ring.size() >= 2 * FEWEST_POINTS)
              .toList();
      if (kept.stream().mapToInt(List::size).sum() <= 2 * MOST_POINTS) {
        return kept;
      }
    }
  }

  private double extent(int axis) {
    DoubleSummaryStatistics range =
        rings.stream()
            .flatMapToDouble(
                ring -> IntStream.range(0, ring.length / 2).mapToDouble(i -> ring[2 * i + axis]))
            .summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static List<Double> thinned(double[] ring, double least) {
    List<Double> kept = new ArrayList<>();
    int last = -1;
    for (int i = 0; i < ring.length; i += 2) {
      if (last < 0 || Math.hypot(ring[i] - ring[last], ring[i + 1] - ring[last + 1]) > least) {
        last = i;
        // Six decimals of a degree are a decimetre.
        kept.add(Math.round(ring[i] * 1e6) / 1e6);
        kept.add(Math.round(ring[i + 1] * 1e6) / 1e6);
      }
    }
    return kept;
  }
}
