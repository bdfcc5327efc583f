package popreg.register;

import java.util.List;

/** What is left of two lists without the beginning and the end that they share. */
public record ListDifference<T>(List<T> gone, List<T> come) {
  public static <T> ListDifference<T> between(List<T> before, List<T> after) {
    int shorter = Math.min(before.size(), after.size());
    int head = 0;
    while (head < shorter && before.get(head).equals(after.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
      tail++;
    }
    return new ListDifference<>(
        before.subList(head, before.size() - tail), after.subList(head, after.size() - tail));
  }
}
