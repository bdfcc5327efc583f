/**
 * The inputs besides notifications: yearly facts, asylum counts, regions and model settings. They
 * change no release.
 */
@NullMarked
package popreg.register.supplement;

import org.jspecify.annotations.NullMarked;
