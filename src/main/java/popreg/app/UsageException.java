package popreg.app;

/** The call itself is wrong, whatever the data. The message names the option and the remedy. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** Throws one unless the option's value is within the limits, which are included. */
  public static void checkRange(String option, long value, long least, long most) {
    if (value < least || value > most) {
      throw new UsageException(option + " must be from " + least + " to " + most + ".");
    }
  }
}
