/** Builds the warehouse's generations from a register's topics. */
@NullMarked
package popreg.warehouse.build;

import org.jspecify.annotations.NullMarked;
