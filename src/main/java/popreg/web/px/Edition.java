package popreg.web.px;

import java.time.Instant;
import java.util.NavigableMap;
import popreg.demography.counts.Counts;
import popreg.demography.projection.RegisterYears;
import popreg.publish.Results;

/**
 * What a register has published at one time.
 *
 * @param asylum the delivered counts by year
 */
public record Edition(
    Results results, RegisterYears registers, NavigableMap<Integer, Counts> asylum, Instant made) {}
