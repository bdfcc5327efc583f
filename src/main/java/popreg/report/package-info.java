/** The exported files and the report's page. */
@NullMarked
package popreg.report;

import org.jspecify.annotations.NullMarked;
