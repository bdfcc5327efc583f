package popreg.register.supplement;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outline of one area, for maps.
 *
 * @param division {@link #MUNICIPALITY}, {@link #COUNTY}, or that of an {@link AreaKeyEntry}
 * @param rings closed lines, each as east and north by turns; one inside another is a hole
 */
public record Boundary(
    String division, String code, @Nullable String name, List<List<Double>> rings)
    implements Supplement {
  public static final String MUNICIPALITY = "municipality";
  public static final String COUNTY = "county";
}
