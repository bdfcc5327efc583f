package popreg.demography.overcoverage;

import java.util.Map;
import java.util.NavigableSet;

/** One person through the study years. Any other year shows no trace, so no rule can look at it. */
record ActivityHistory(
    NavigableSet<Integer> studyYears, Map<Integer, PersonYear> traces, ModelSettings settings) {

  /** The history as it was when this was the last study year. */
  ActivityHistory through(int year) {
    return new ActivityHistory(studyYears.headSet(year, true), traces, settings);
  }

  PersonYear in(int year) {
    return studyYears.contains(year)
        ? traces.getOrDefault(year, PersonYear.NO_TRACE)
        : PersonYear.NO_TRACE;
  }

  /** The variable of 2004, for which every event and every krona is a trace. */
  boolean isOriginal(int year) {
    PersonYear then = in(year);
    return !then.flows().event()
        && !then.flows().passiveEvent()
        && !then.facts().busy()
        && then.resides(home -> home.family().gross() == 0);
  }

  /** The variable of section 3.4. */
  boolean isAdjusted(int year) {
    return isUnseen(year)
        && in(year)
            .resides(home -> !home.profile().livesOnOwnMeans() && home.family().income() == 0);
  }

  /** Suspected overcoverage, as in section 3.6.2. */
  boolean isInactive(int year) {
    return isUnseen(year) && !earns(year);
  }

  /** Resident, in a family with a livelihood. */
  boolean earns(int year) {
    return in(year).resides(home -> home.family().income() >= settings.incomeThreshold(year));
  }

  private boolean isUnseen(int year) {
    PersonYear then = in(year);
    return !then.flows().event()
        && !then.facts().busy()
        && then.resides(home -> !home.profile().protectedIdentity());
  }
}
