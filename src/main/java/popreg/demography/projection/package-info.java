/**
 * Cohort-component projections, as in Statistics Sweden's description of its
 * <i>Befolkningsframskrivningar</i> (2003). Every age here is that at the year's end, so an age in
 * a year is one cohort.
 */
@NullMarked
package popreg.demography.projection;

import org.jspecify.annotations.NullMarked;
