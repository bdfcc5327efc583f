/**
 * Projections for municipalities and counties. They share out a projection of the country, so that
 * they sum to it at every age.
 */
@NullMarked
package popreg.demography.municipal;

import org.jspecify.annotations.NullMarked;
