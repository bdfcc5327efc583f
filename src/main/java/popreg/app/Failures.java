package popreg.app;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.apache.kafka.common.config.ConfigException;
import popreg.register.RefusedException;
import popreg.register.figures.BalanceException;

/** Turns what was thrown into one sentence for the user. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    return explanation(failure).orElseGet(() -> "failed: " + rootCause(failure));
  }

  /** The message of a failure that we foresaw, however deep Kafka has wrapped it. */
  static Optional<String> explanation(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RefusedException || cause instanceof ConfigException) {
        return Optional.ofNullable(cause.getMessage());
      }
      if (cause instanceof BalanceException) {
        return Optional.of(
            cause.getMessage()
                + ". This is a fault in popreg or in its stored state; the journal is unharmed.");
      }
      if (cause instanceof FileSystemException file) {
        return Optional.of(file.getFile() + ": " + reason(file) + ".");
      }
    }
    return Optional.empty();
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or directory";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "it is a file, and a directory is needed";
    }
    return requireNonNullElse(failure.getReason(), "it cannot be used");
  }

  static Throwable rootCause(Throwable failure) {
    return failure.getCause() == null ? failure : rootCause(failure.getCause());
  }
}
