package popreg.demography.overcoverage;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Persons, and how many of them had the outcome, by their predictors. */
final class TrainingSample {
  /** The persons who have the same predictors. */
  record Group(long persons, long outcomes) {
    Group plus(Group other) {
      return new Group(persons + other.persons, outcomes + other.outcomes);
    }
  }

  /**
   * Sorted, so that sums over it are the same to the last bit whatever order the persons came in.
   */
  private final Map<Long, Group> groups = new TreeMap<>();

  static TrainingSample of(Stream<TrainingSample> parts) {
    TrainingSample whole = new TrainingSample();
    parts.forEach(
        part ->
            part.groups.forEach(
                (predictors, group) -> whole.groups.merge(predictors, group, Group::plus)));
    return whole;
  }

  void add(long predictors, boolean outcome) {
    groups.merge(predictors, new Group(1, outcome ? 1 : 0), Group::plus);
  }

  /** Gives the action each group, with the positions of the predictors that it has. */
  void forEach(BiConsumer<int[], Group> action) {
    groups.forEach(
        (predictors, group) ->
            action.accept(BitSet.valueOf(new long[] {predictors}).stream().toArray(), group));
  }

  Group total() {
    return groups.values().stream().reduce(new Group(0, 0), Group::plus);
  }
}
