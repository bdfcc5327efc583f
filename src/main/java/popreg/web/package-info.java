/** The service's HTTP side: operators' routes, the statistical API and the dashboard. */
@NullMarked
package popreg.web;

import org.jspecify.annotations.NullMarked;
