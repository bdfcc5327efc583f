package popreg.register;

import java.util.List;
import java.util.StringJoiner;

/** Whole numbers as people list them. */
public final class NumberRanges {
  private NumberRanges() {}

  /** Writes numbers in rising order as ranges, for example "3, 15-94". */
  public static String of(List<Integer> numbers) {
    StringJoiner spans = new StringJoiner(", ");
    int first = 0;
    for (int next = 1; next <= numbers.size(); next++) {
      if (next == numbers.size() || numbers.get(next) != numbers.get(next - 1) + 1) {
        spans.add(numbers.get(first) + (first == next - 1 ? "" : "-" + numbers.get(next - 1)));
        first = next;
      }
    }
    return spans.toString();
  }
}
