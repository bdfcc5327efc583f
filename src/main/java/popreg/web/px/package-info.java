/** PxWeb API 2: the tables, selections from them, and their formats. */
@NullMarked
package popreg.web.px;

import org.jspecify.annotations.NullMarked;
