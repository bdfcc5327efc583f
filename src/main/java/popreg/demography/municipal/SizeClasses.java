package popreg.demography.municipal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Places of about the same size, in up to five classes with equally many in each. */
final class SizeClasses {
  static final int MAX_CLASSES = 5;
  static final int FEWEST_PLACES = 20;

  private SizeClasses() {}

  /** Each place's class, from 0 for the smallest. A place without residents is in that one. */
  static int[] of(double[] sizes) {
    List<Integer> bySize =
        IntStream.range(0, sizes.length)
            .filter(place -> sizes[place] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(place -> sizes[place]))
            .toList();
    int count = Math.max(1, Math.min(MAX_CLASSES, bySize.size() / FEWEST_PLACES));
    int[] classes = new int[sizes.length];
    for (int rank = 0; rank < bySize.size(); rank++) {
      classes[bySize.get(rank)] = rank * count / bySize.size();
    }
    return classes;
  }
}
