/** Reads CSV, Excel and JSON tables as rows whose cells have our column names and spelling. */
@NullMarked
package popreg.intake.tabular;

import org.jspecify.annotations.NullMarked;
