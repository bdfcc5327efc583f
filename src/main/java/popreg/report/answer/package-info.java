/** Results as lines for people and as JSON, for the command line and the routes alike. */
@NullMarked
package popreg.report.answer;

import org.jspecify.annotations.NullMarked;
