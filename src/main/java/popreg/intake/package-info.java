/** Reads the files of a delivery as notifications, supplements and Navet records. */
@NullMarked
package popreg.intake;

import org.jspecify.annotations.NullMarked;
