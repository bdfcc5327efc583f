/** Finds the files in directories, archives and standard input, and detects their formats. */
@NullMarked
package popreg.intake.unpack;

import org.jspecify.annotations.NullMarked;
