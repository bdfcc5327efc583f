/** The country, its counties and its municipalities. */
@NullMarked
package popreg.demography.region;

import org.jspecify.annotations.NullMarked;
