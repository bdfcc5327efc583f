/** A table as SDMX, with Eurostat's codes. */
@NullMarked
package popreg.formats.sdmx;

import org.jspecify.annotations.NullMarked;
