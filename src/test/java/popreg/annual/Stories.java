package popreg.annual;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import popreg.register.Draft;

/**
 * Persons told in a line each. Unless the story says otherwise, someone is resident from 2015 at a
 * property of their own, and works in every year from 2016 to 2023 but 2019, which has no trace.
 *
 * <p>A story's parts have semicolons between. "other" in front makes one about a second person at
 * the same property.
 *
 * <ul>
 *   <li>{@code sex=M ...}: the base file's fields; {@code absent} leaves the person out of it
 *   <li>{@code 2017 income=5 ...} or {@code 2017..2019 ...}: all that those years' facts say
 *   <li>{@code 2017-05-01 move property=Q ...}: a notification
 * </ul>
 */
final class Stories {
  private static final List<String> FACTS =
      List.of(
          "income", "capital_income", "employed", "studying", "job_seeker", "credits", "commuter");

  private final SealedRegister register;
  private final Map<String, String> facts = new TreeMap<>();

  Stories(SealedRegister register) {
    this.register = register;
  }

  /** In the story, ME stands for the person's number and OTHER for the second person's. */
  void tell(String person, String story) {
    Map<String, List<String>> parts = new HashMap<>(Map.of(person, new ArrayList<>()));
    for (String part :
        story
            .replace("OTHER", person + "-other")
            .replace("ME", person)
            .replace("property=Q", "property=Q" + person)
            .split(" *; *")) {
      boolean other = part.startsWith("other ");
      parts
          .computeIfAbsent(other ? person + "-other" : person, unused -> new ArrayList<>())
          .add(part.replaceFirst("^other ", ""));
    }
    parts.forEach((number, own) -> tell(number, "P" + person, own));
  }

  private void tell(String person, String property, List<String> parts) {
    Draft base =
        Draft.resident(person, "2015-12-31")
            .with("birth_country=SE citizenship=SE property=" + property);
    IntStream.rangeClosed(2016, 2023)
        .forEach(year -> note(person, year, year == 2019 ? "" : "income=300000 employed=yes"));
    for (String part : parts) {
      String[] words = part.split(" ", 3);
      if (words[0].matches("\\d{4}-.*")) {
        Draft notice =
            Draft.resident(person, words[0]).with("property=" + property + " type=" + words[1]);
        register.receive(words.length > 2 ? notice.with(words[2]) : notice);
      } else if (words[0].matches("\\d{4}(\\.\\.\\d{4})?")) {
        IntStream.rangeClosed(
                Integer.parseInt(words[0].substring(0, 4)),
                Integer.parseInt(words[0].substring(words[0].length() - 4)))
            .forEach(year -> note(person, year, part));
      } else if (part.contains("=")) {
        base.with(part);
      }
    }
    if (!parts.contains("absent")) {
      register.receive(base);
    }
  }

  private void note(String person, int year, String assignments) {
    facts.put(
        person + "," + year,
        FACTS.stream()
            .map(
                fact ->
                    Stream.of(assignments.split(" "))
                        .filter(word -> word.startsWith(fact + "="))
                        .map(word -> word.substring(fact.length() + 1))
                        .findFirst()
                        .orElse(""))
            .collect(Collectors.joining(",")));
  }

  /** Delivers the facts of these years. */
  void deliver(IntPredicate years) throws IOException {
    register.deliver(
        facts.entrySet().stream()
            .filter(
                row ->
                    years.test(Integer.parseInt(row.getKey().substring(row.getKey().length() - 4))))
            .map(row -> row.getKey() + "," + row.getValue())
            .collect(
                Collectors.joining("\n", "person,year," + String.join(",", FACTS) + "\n", "\n")));
  }
}
