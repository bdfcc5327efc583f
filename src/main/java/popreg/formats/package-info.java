/** Cubes and the methods' results as text, CSV, Excel, PX and JSON-stat. */
@NullMarked
package popreg.formats;

import org.jspecify.annotations.NullMarked;
