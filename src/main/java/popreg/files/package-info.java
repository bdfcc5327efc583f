/** File operations that hold up when the process is killed. */
@NullMarked
package popreg.files;

import org.jspecify.annotations.NullMarked;
