/**
 * What runs by itself until it is stopped: the topology, the inbox, the schedule and the
 * warehouse's updates.
 */
@NullMarked
package popreg.service;

import org.jspecify.annotations.NullMarked;
