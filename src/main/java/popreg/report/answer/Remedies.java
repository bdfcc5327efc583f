package popreg.report.answer;

import popreg.register.RejectionReason;
import popreg.register.Rule;

/** What would mend each kind of finding and rejection. */
final class Remedies {
  private Remedies() {}

  static String of(Rule rule) {
    return switch (rule) {
      case AFTER_DEATH ->
          "If the death is wrong, annul or correct it. Otherwise correct this notification's date or person, or annul it.";
      case BIRTH_NOT_FIRST ->
          "If the birth came twice, annul one or withdraw its delivery. Otherwise correct the date that is wrong.";
      case OUTDATED_RESIDENT ->
          "Nothing is needed if the later news is right. If the extract is right, annul or correct that news.";
      case NOT_RESIDENT ->
          "Deliver the missing resident, birth or immigration, or annul a wrong exit. Check the spelling of the person's number.";
      case RESTATED_IMMIGRATION ->
          "Deliver the emigration that came before. If the immigration came twice, annul one.";
      case DIVORCE_OF_UNMARRIED -> "Deliver the missing marriage, or annul the divorce.";
      case MARRIAGE_UNDER_18 ->
          "Correct the birth date or the marriage's date. Nothing is needed if both are right.";
      case AGE_OVER_115 -> "Correct the birth date, or deliver the missing death or emigration.";
      case CIRCULAR_CORRECTION ->
          "Send the right content again, with a new id and an empty corrects.";
      case PARENT_YOUNGER_THAN_CHILD, MOTHER_UNDER_12, MOTHER_OVER_60 ->
          "Correct the parent's number in the child's entry, or one of the birth dates. The finding goes with the next final year.";
      case BEFORE_BIRTH -> "Correct the notification's date, or the birth date.";
      case REPEATED_EVENT ->
          "If it is the same event, annul one. If a whole file came twice, withdraw its delivery.";
    };
  }

  static String of(RejectionReason reason) {
    return switch (reason) {
      case UNREADABLE ->
          "Mend the row as its reason says, and deliver it again. The exported rejected.csv can be mended and ingested.";
      case ID_REUSED ->
          "Give the row a new id, with the old one in corrects. If the earlier file was wrong, withdraw it and deliver this one again.";
      case HISTORY_FULL ->
          "Withdraw the delivery that gave many people one number, and deliver each under their own.";
    };
  }
}
