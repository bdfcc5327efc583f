/** Families and households, formed one property at a time. */
@NullMarked
package popreg.demography.household;

import org.jspecify.annotations.NullMarked;
