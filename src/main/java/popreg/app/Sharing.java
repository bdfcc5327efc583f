package popreg.app;

/** Who else may be at work on a register. */
enum Sharing {
  NONE,
  /** Other machines, which have local copies of their own. */
  CLUSTER,
  /** A service in the same data directory, which does all the counting and keeps the warehouse. */
  SERVICE
}
