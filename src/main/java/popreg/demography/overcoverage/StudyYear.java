package popreg.demography.overcoverage;

import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;
import popreg.language.Notes;
import popreg.register.Coded;

/**
 * How far a study year's figures can be trusted.
 *
 * @param lastStudyYear the latest year that the rules could look at
 * @param nowcast null unless the year is provisional and enough others are settled
 * @param note what to bear in mind; else empty
 */
public record StudyYear(
    int year, Status status, int lastStudyYear, @Nullable Nowcast nowcast, String note) {

  /**
   * How the last sentences of a note begin, if they say why there is no nowcast. Released records
   * have one field for the whole note, so these words are a stored format.
   */
  static final String NO_NOWCAST = "No nowcast: ";

  /** Rules that look back or ahead cannot fire at the ends of the study. */
  public enum Status implements Coded {
    LOW,
    SETTLED,
    PROVISIONAL;

    static Status of(int year, NavigableSet<Integer> studyYears) {
      if (studyYears.tailSet(year, false).size() < 2) {
        return PROVISIONAL;
      }
      return year == studyYears.first() ? LOW : SETTLED;
    }
  }

  /** What a reader of the year's estimate should know, in sentences; empty if there is nothing. */
  public String caveat() {
    String ofStatus =
        switch (status) {
          case LOW -> Notes.of("overcoverage.first_year", year);
          case PROVISIONAL -> Notes.of("overcoverage.provisional_year", year);
          case SETTLED -> note.isEmpty() ? "" : Notes.of("overcoverage.settled_year", year);
        };
    return (ofStatus + " " + note).strip();
  }

  /** The part of the note that is about the estimate itself. */
  public String warning() {
    return note.contains(NO_NOWCAST) ? note.substring(0, note.indexOf(NO_NOWCAST)).strip() : note;
  }
}
