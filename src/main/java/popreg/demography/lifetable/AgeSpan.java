package popreg.demography.lifetable;

/** A single age, an age group or an open top age, in completed years. Both ends are included. */
public record AgeSpan(int first, int last) implements Comparable<AgeSpan> {
  private static final int NO_END = 1000;

  public static AgeSpan single(int age) {
    return new AgeSpan(age, age);
  }

  /** This age and all above it. */
  public static AgeSpan from(int age) {
    return new AgeSpan(age, NO_END);
  }

  public boolean isSingle() {
    return first == last;
  }

  public boolean isOpen() {
    return last == NO_END;
  }

  /** The width in years of a span that is not open. */
  public int width() {
    return last - first + 1;
  }

  public boolean contains(AgeSpan other) {
    return first <= other.first && other.last <= last;
  }

  /** Orders spans by their first age, and then from the narrowest. */
  @Override
  public int compareTo(AgeSpan other) {
    return first != other.first
        ? Integer.compare(first, other.first)
        : Integer.compare(last, other.last);
  }

  @Override
  public String toString() {
    return first + (isOpen() ? "+" : isSingle() ? "" : "-" + last);
  }
}
