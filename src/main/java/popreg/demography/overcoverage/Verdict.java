package popreg.demography.overcoverage;

import java.util.List;

/**
 * What the rules say of a suspected person in one year.
 *
 * @param firstInactive the first year of the unbroken run of inactive years around it
 * @param staying the weight of the rules that speak for the person being here
 * @param left the weight of those that speak against it
 */
public record Verdict(
    int firstInactive,
    int lastInactive,
    List<OvercoverageRule> fired,
    double staying,
    double left) {

  /** Whether no rule fires. One with weight zero is switched off. */
  public boolean firesNoRule() {
    return staying == 0 && left == 0;
  }

  /** Counts those who fire no rule, as the report's text and table 35 do, unlike its formula. */
  public boolean isOvercoverage() {
    return left > staying || firesNoRule();
  }
}
