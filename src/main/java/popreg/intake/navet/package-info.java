/** The Swedish Tax Agency's Navet deliveries, from XML to notifications. */
@NullMarked
package popreg.intake.navet;

import org.jspecify.annotations.NullMarked;
