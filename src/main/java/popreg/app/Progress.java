package popreg.app;

/** How far a long step has come. */
public interface Progress extends AutoCloseable {
  /** The total of work whose size is not known. */
  long UNKNOWN = -1;

  /** Shows progress to the user. */
  interface Display {
    Progress start(String task, long total);
  }

  void advance(long amount);

  @Override
  default void close() {}
}
