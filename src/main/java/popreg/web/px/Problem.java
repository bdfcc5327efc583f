package popreg.web.px;

/** A request that is not answered. The message is for the client. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final int status;

  public Problem(int status, String message) {
    super(message);
    this.status = status;
  }

  public static Problem badRequest(String message) {
    return new Problem(400, message);
  }

  public static Problem unauthorized() {
    return new Problem(
        401,
        "This needs a valid bearer token. The register's keeper makes one with 'popreg token add'.");
  }

  public static Problem notFound(String message) {
    return new Problem(404, message);
  }

  public static Problem unavailable(String message) {
    return new Problem(503, message);
  }

  public int status() {
    return status;
  }
}
