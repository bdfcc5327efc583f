package popreg.warehouse;

/** A query was stopped because it ran past its time limit. */
public final class TimeLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TimeLimitException() {
    super("The query took too long.");
  }
}
