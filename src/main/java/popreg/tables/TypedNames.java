package popreg.tables;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.text.similarity.JaroWinklerSimilarity;

/** Names as people type them. */
public final class TypedNames {
  /** Jaro-Winkler similarity, from 0 to 1. Below this a suggestion would only confuse. */
  private static final double NEAR = 0.75;

  private TypedNames() {}

  public static String normal(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** A question that names the nearest choice, after a space; empty if none is near. */
  public static String suggestion(String typed, Collection<String> choices) {
    JaroWinklerSimilarity similarity = new JaroWinklerSimilarity();
    ToDoubleFunction<String> nearness = choice -> similarity.apply(normal(typed), normal(choice));
    return choices.stream()
        .max(Comparator.comparingDouble(nearness))
        .filter(best -> nearness.applyAsDouble(best) >= NEAR)
        .map(best -> " Did you mean " + best + "?")
        .orElse("");
  }
}
