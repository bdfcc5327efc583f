/** Demographic measures, as in <i>Befolkningsstatistiken 2012</i>, sections 1.2.4 and 3.1. */
@NullMarked
package popreg.demography.measure;

import org.jspecify.annotations.NullMarked;
