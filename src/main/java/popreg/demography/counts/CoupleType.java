package popreg.demography.counts;

import popreg.register.Coded;

/** What the register knows of the two who marry or divorce. */
public enum CoupleType implements Coded {
  WOMAN_AND_MAN,
  TWO_WOMEN,
  TWO_MEN,
  /** The partner is named but has no such event, as when they live abroad. */
  ONE_REGISTERED,
  /**
   * No partner is named, so the couple is counted twice if the partner's record names none either.
   */
  PARTNER_NOT_NAMED
}
