package popreg.topology.stored;

import popreg.register.RefusedException;

/** Each kind of value in a store or an internal topic, with the version that is written today. */
enum StoredFormat {
  HISTORY("a person's history", 2),
  SUMS("a municipality's sums", 1),
  LEDGER("a municipality's ledger", 1),
  PERSONS_CURSOR("the cursor of the persons stage", 1),
  WITHDRAWALS_CURSOR("the withdrawals of the persons stage", 1),
  FIGURES_CURSOR("the cursor of the figures stage", 1),
  SEALS_CURSOR("the cursor of the seals stage", 1),
  PASSED_MARKERS("the markers that have been passed", 1),
  REPORTED_PARTS("the reported parts of a release or a snapshot", 1),
  READ_OFFSET("a stage's input offset", 1),
  SUMS_MESSAGE("a message to the figures stage", 1),
  PART_MESSAGE("a message to the seals stage", 1);

  /** A version is written in one byte. A larger number in its place is damage. */
  private static final int LAST_VERSION = 63;

  private final String description;
  private final int version;

  StoredFormat(String description, int version) {
    this.description = description;
    this.version = version;
  }

  boolean isCurrent(byte[] bytes) {
    return versionOf(bytes) == version;
  }

  /** Begins a value with this format's version. */
  Packer writer() {
    return new Packer().number(version);
  }

  /** The version that a stored value was written in. */
  static long versionOf(byte[] bytes) {
    return new Unpacker(bytes).number();
  }

  /** Opens a stored value, and refuses one of a later version. */
  Unpacker reader(byte[] bytes) {
    Unpacker in = new Unpacker(bytes, description);
    long found = in.number();
    in.check(found >= 1 && found <= LAST_VERSION);
    if (found > version) {
      throw new RefusedException(
          "The register holds "
              + description
              + " in format "
              + found
              + ", and this popreg reads format "
              + version
              + ". Use a newer popreg.");
    }
    return in;
  }
}
