package popreg.web.px;

import java.time.Clock;
import popreg.language.Language;

/**
 * What an answer depends on besides the register.
 *
 * @param base the API's address as the client has it
 * @param remark a note for every table, or nothing
 * @param clock gives today's date, and the time zone of the tables' dates
 */
public record PxSite(String base, Language language, String remark, Clock clock) {
  PxSite in(Language other) {
    return new PxSite(base, other, remark, clock);
  }
}
