package popreg.intake.navet;

import java.time.format.DateTimeFormatter;

/** Whether a person is abroad, and whether a record says that they have come back. */
final class AbsenceTracker {
  /** The day of the emigration as eight digits; empty for someone who is not abroad. */
  private String since = "";

  /** The date of the address that they left. A backdated emigration may be before it. */
  private String addressLeft = "";

  String since() {
    return since;
  }

  /** Takes what the register knew from elsewhere when the record was stored. */
  void learn(Patch patch) {
    since = patch.terms.getOrDefault(Term.EMIGRATED, since);
  }

  /** Takes the record after a patch. An emigrant who gets a new number is still abroad. */
  void follow(Patch patch, Terms now) {
    if (now.hasEmigrated()) {
      addressLeft = since.isEmpty() ? now.get(Term.ADDRESS_DATE) : addressLeft;
      since =
          now.has(Term.EXIT_DATE)
              ? now.get(Term.EXIT_DATE)
              : since.isEmpty() ? patch.notified.format(DateTimeFormatter.BASIC_ISO_DATE) : since;
    } else if (!now.get(Term.EXIT).matches("G[NS]")) {
      since = "";
      addressLeft = "";
    }
  }

  /** Whether the emigration is gone from the record, which has a new address from after it. */
  boolean isEndedBy(Terms now) {
    return !now.has(Term.EXIT)
        && now.isAfter(Term.ADDRESS_DATE, since)
        && PartialDate.compare(now.get(Term.ADDRESS_DATE), addressLeft) > 0;
  }

  /**
   * Whether they came back to another place first, of which a receiver of one area was not
   * notified.
   */
  boolean endedElsewhere(Patch patch, Terms now) {
    return patch.scope == Patch.Scope.WHOLE
        && now.isAfter(Term.IMMIGRATION_DATE, since)
        && now.isAfter(Term.ADDRESS_DATE, now.get(Term.IMMIGRATION_DATE));
  }
}
