/**
 * The macro checks that come before a release is published (Statistics Sweden's "granskning av
 * makrodata"). Each compares the days that are being closed with what came before them.
 */
@NullMarked
package popreg.register.review;

import org.jspecify.annotations.NullMarked;
