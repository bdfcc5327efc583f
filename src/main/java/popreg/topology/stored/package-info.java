/**
 * The bytes in the topology's stores and internal topics. Each value begins with the version of its
 * own format, which {@code StoredFormat} lists. Stored values outlive the program that wrote them,
 * so change a format only by adding a version.
 */
@NullMarked
package popreg.topology.stored;

import org.jspecify.annotations.NullMarked;
