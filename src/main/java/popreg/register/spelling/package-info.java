/** One spelling for each id, place and country, however a file or a producer writes it. */
@NullMarked
package popreg.register.spelling;

import org.jspecify.annotations.NullMarked;
