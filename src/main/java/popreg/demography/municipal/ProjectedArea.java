package popreg.demography.municipal;

import java.util.List;
import popreg.demography.region.Region;

/**
 * A municipality, a county or the country.
 *
 * @param places the positions of its municipalities in the history's list
 */
public record ProjectedArea(Region region, List<Integer> places) {

  /** Its sum of a figure that is given for every municipality. */
  public double sum(double[] byPlace) {
    double sum = 0;
    for (int place : places) {
      sum += byPlace[place];
    }
    return sum;
  }
}
