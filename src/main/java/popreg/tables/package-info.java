/**
 * The one catalogue of tables, and the one engine that selects, groups and discloses their figures.
 */
@NullMarked
package popreg.tables;

import org.jspecify.annotations.NullMarked;
