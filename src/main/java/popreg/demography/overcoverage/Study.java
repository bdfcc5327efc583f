package popreg.demography.overcoverage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import popreg.language.Notes;
import popreg.register.NumberRanges;

/**
 * The years that the model has been run on, in order, and those that it could not be.
 *
 * @param inputs those of each of the years
 */
public record Study(List<StudyYear> years, List<Inputs> inputs, Missing missing) {
  /** The study of a register that has no whole year. */
  public static final Study NONE =
      new Study(List.of(), List.of(), new Missing(List.of(), List.of()));

  /**
   * What is amiss with the deliveries for a study year, which says nothing about any person.
   *
   * @param lackingFacts the codes of the main facts that no file has had a column for
   * @param foreignAmount whether incomes in another country are held against Sweden's amount
   */
  public record Inputs(int year, List<String> lackingFacts, boolean foreignAmount) {}

  /** The whole years that are no study years, by what they lack. A year can lack both. */
  public record Missing(List<Integer> facts, List<Integer> priceBaseAmount) {

    /**
     * A sentence on what is lacking and how to supply it. Empty if no year waits for its amount
     * alone.
     */
    public Optional<String> amountMessage() {
      List<Integer> years = priceBaseAmount.stream().filter(year -> !facts.contains(year)).toList();
      return years.stream()
          .findFirst()
          .map(
              first ->
                  Notes.of(
                      "overcoverage.no_amount",
                      NumberRanges.of(years),
                      ModelSettings.amountName(first)));
    }

    /** A message for each thing that is lacking, in a register with these final years. */
    public List<String> messages(List<Integer> finalYears) {
      if (finalYears.size() < 2) {
        return List.of(Notes.of("overcoverage.no_year"));
      }
      List<String> messages = new ArrayList<>();
      if (!facts.isEmpty()) {
        messages.add(Notes.of("overcoverage.no_facts", NumberRanges.of(facts)));
      }
      amountMessage().ifPresent(messages::add);
      return messages;
    }
  }

  public Optional<StudyYear> year(int year) {
    return years.stream().filter(each -> each.year() == year).findFirst();
  }
}
