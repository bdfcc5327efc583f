/**
 * The rules once more, as literally as they can be written. Nothing here uses the register's
 * timelines, differences, ledgers or calendar, so that a fault in those cannot hide.
 */
@NullMarked
package popreg.register.recount;

import org.jspecify.annotations.NullMarked;
