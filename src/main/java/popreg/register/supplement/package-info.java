/**
 * The inputs besides notifications: yearly facts, asylum counts and regions. They change no
 * release.
 */
@NullMarked
package popreg.register.supplement;

import org.jspecify.annotations.NullMarked;
