/**
 * People who are registered but have left, as in <i>Övertäckning i Registret över totalbefolkningen
 * – en registerstudie</i> (2015). Section and table numbers here are that report's.
 */
@NullMarked
package popreg.demography.overcoverage;

import org.jspecify.annotations.NullMarked;
