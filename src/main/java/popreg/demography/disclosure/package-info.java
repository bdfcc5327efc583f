/** Disclosure control by the cell key method. */
@NullMarked
package popreg.demography.disclosure;

import org.jspecify.annotations.NullMarked;
