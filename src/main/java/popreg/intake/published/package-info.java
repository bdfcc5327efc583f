/** Reads the published counts, populations and assumptions for life tables and projections. */
@NullMarked
package popreg.intake.published;

import org.jspecify.annotations.NullMarked;
