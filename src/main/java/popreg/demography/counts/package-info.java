/** What the methods and the tables may ask of the annual registers, wherever those are stored. */
@NullMarked
package popreg.demography.counts;

import org.jspecify.annotations.NullMarked;
