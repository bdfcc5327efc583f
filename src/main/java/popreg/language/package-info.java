/** The languages of tables, pages and reports. Each is one resource bundle. */
@NullMarked
package popreg.language;

import org.jspecify.annotations.NullMarked;
