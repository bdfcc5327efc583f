/**
 * What a user can do with a register: one class for each use case, and the open register that they
 * work on.
 */
@NullMarked
package popreg.app;

import org.jspecify.annotations.NullMarked;
