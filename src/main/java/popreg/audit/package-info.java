/** The record of who has seen exact figures or persons, and who has changed the tokens. */
@NullMarked
package popreg.audit;

import org.jspecify.annotations.NullMarked;
