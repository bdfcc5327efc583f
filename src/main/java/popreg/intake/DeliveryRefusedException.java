package popreg.intake;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import popreg.intake.unpack.UnusableFileException;
import popreg.register.RefusedException;

/** A delivery is refused because of its files, and not because of the register's state. */
public final class DeliveryRefusedException extends RefusedException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Path file;
  private final boolean incomplete;

  /** The file is null if the fault lies in no single file. */
  public DeliveryRefusedException(String message, @Nullable Path file) {
    this(message, file, false);
  }

  DeliveryRefusedException(UnusableFileException cause) {
    this(String.valueOf(cause.getMessage()), cause.given());
  }

  DeliveryRefusedException(String message, @Nullable Path file, boolean incomplete) {
    super(message);
    this.file = file;
    this.incomplete = incomplete;
  }

  /** The path in the delivery's list that is at fault, or that contains the file at fault. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Whether the file is one part of a Navet delivery whose other parts may still arrive. */
  public boolean isIncomplete() {
    return incomplete;
  }
}
