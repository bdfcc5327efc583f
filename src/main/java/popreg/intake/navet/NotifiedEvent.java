package popreg.intake.navet;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.register.Field;

/**
 * A notification that is in force.
 *
 * @param before the record as it was without it, to which an annulment returns
 * @param row null where the change needed no notification of its own
 */
record NotifiedEvent(Terms before, @Nullable Map<Field, String> row) {}
