/** Turns timelines into the figures of releases and running counts. */
@NullMarked
package popreg.register.figures;

import org.jspecify.annotations.NullMarked;
