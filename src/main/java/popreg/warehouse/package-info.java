/**
 * The read side: immutable Parquet files and a manifest that lists them. Nothing here knows Kafka.
 */
@NullMarked
package popreg.warehouse;

import org.jspecify.annotations.NullMarked;
