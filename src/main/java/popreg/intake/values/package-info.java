/** Parses the text of one cell: a date, a number, an age, or another word for one of ours. */
@NullMarked
package popreg.intake.values;

import org.jspecify.annotations.NullMarked;
