/** Cross-tables of the annual registers, and their formats. */
@NullMarked
package popreg.publish.table;

import org.jspecify.annotations.NullMarked;
