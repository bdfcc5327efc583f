/**
 * Flash estimates: what a day's, a week's or a month's figure will be once the late notifications
 * are in.
 */
@NullMarked
package popreg.demography.flash;

import org.jspecify.annotations.NullMarked;
