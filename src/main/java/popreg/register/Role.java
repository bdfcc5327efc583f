package popreg.register;

/** What the holder of a token may see. */
public enum Role implements Coded {
  /** Figures without disclosure control. */
  EXACT,

  /** A person's details and history. */
  PERSONS,

  /** The address and the relatives of a person with a protected identity. */
  PROTECTED
}
