package popreg.demography.household;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.Sex;

class HouseholdsTest {
  private static final int YEAR = 2020;

  /** From "id sex birth", then any of m= (mother), f= (father), p= (partner) and d= (dwelling). */
  private static Occupant occupant(String text) {
    String[] words = text.strip().split(" +");
    Map<String, String> named =
        Stream.of(words)
            .skip(3)
            .collect(Collectors.toMap(word -> word.substring(0, 1), word -> word.substring(2)));
    LocalDate born = LocalDate.parse(words[2].length() == 4 ? words[2] + "-06-01" : words[2]);
    return new Occupant(
        words[0],
        0,
        born,
        Sex.valueOf(words[1]),
        named.get("m"),
        named.get("f"),
        named.get("p"),
        named.get("d"));
  }

  private static List<Occupant> property(String text) {
    return Stream.of(text.split(";")).map(HouseholdsTest::occupant).toList();
  }

  private static String ids(List<Occupant> members) {
    return members.stream().map(Occupant::id).sorted().collect(Collectors.joining());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      partners who name each other     | a F 1980 p=b; b F 1970 p=a                                   | b:ab
      a partner who is not named back  | a F 1980 p=b; b M 1970                                       | a:a b:b
      a common child                   | a F 1980; b M 1980; c F 2010 m=a f=b                         | a:abc
      the youngest child decides       | a F 1980; b M 1970; c M 1975; d F 2005 m=a f=b; e F 2010 m=a f=c | b:b c:acde
      twins, by the greater id         | a F 1980; b M 1970; c M 1975; d F 2010 m=a f=b; e F 2010 m=a f=c | b:b c:acde
      marriage before a common child   | a F 1980 p=b; b M 1970 p=a; c M 1975; d F 2010 m=a f=c       | b:abd c:c
      three generations                | a F 1950; b F 1980 m=a; c F 2010 m=b                         | a:a b:bc
      a grown child with the father    | a M 1930; b M 1960 f=a m=x                                   | a:ab
      a married child                  | a F 1950; b F 1980 m=a p=c; c M 1981 p=b                     | a:a b:bc
      one's own parent and partner     | a F 1950 m=a p=a                                             | a:a
      each other's mother              | a F 1950 m=b; b F 1960 m=a                                   | a:a b:b
      """)
  void families(String rule, String occupants, String expected) {
    List<Occupant> reversed = new ArrayList<>(property(occupants));
    Collections.reverse(reversed);

    for (List<Occupant> order : List.of(property(occupants), reversed)) {
      assertThat(Families.of(order))
          .map(family -> family.id() + ":" + ids(family.members()))
          .containsExactlyInAnyOrder(expected.split(" "));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alone at 16                  | a F 2004 d=1                                     | a:single_no_children
      all under 16                 | a F 2005 d=1; b F 2006 d=1                       |
      a child of 24                | a F 1960 d=1; b F 1996 m=a d=1                   | ab:single_child_under_25
      a child of 25                | a F 1960 d=1; b F 1995 m=a d=1                   | ab:single_older_children
      a couple and a stepchild     | a F 1960 p=b d=1; b M 1930 p=a d=1; c F 1990 m=a d=1 | abc:cohabiting_older_children
      nearly 15 years apart        | a F 1975-05-31 d=1; b M 1960 d=1                 | ab:cohabiting_no_children
      15 years apart               | a F 1975 d=1; b M 1960 d=1                       | ab:other
      presumed, with her child     | a F 1980 d=1; b M 1980 d=1; c F 2003 m=a d=1     | abc:cohabiting_child_under_25
      a third adult                | a F 1980 d=1; b M 1980 d=1; c F 2002 m=a d=1     | abc:other
      the same sex                 | a F 1980 d=1; b F 1980 d=1                       | ab:other
      half-siblings                | a F 1980 f=x d=1; b M 1982 f=x d=1               | ab:other
      parent and child, close      | a F 1970 d=1; b M 1984 m=a d=1                   | ab:single_older_children
      three generations            | a F 1950 d=1; b F 1980 m=a d=1; c F 2010 m=b d=1 | abc:other
      a family in two dwellings    | a F 1960 d=1; b F 1990 m=a d=2                   | a:single_no_children b:single_no_children
      no dwelling: one per family  | a F 1980; b M 1980; c F 2010 m=a                 | ac:single_child_under_25* b:single_no_children*
      only the child lacks one     | a F 1980 d=1; b F 2010 m=a                       | a:single_no_children
      only the partner lacks one   | a F 1980 p=b d=1; b M 1980 p=a                   | a:single_no_children b:single_no_children*
      """)
  void households(String rule, String occupants, String expected) {
    assertThat(Households.of(Families.of(property(occupants)), YEAR))
        .map(
            household ->
                ids(household.members())
                    + ":"
                    + household.type().code()
                    + (household.imputed() ? "*" : ""))
        .containsExactlyInAnyOrder(expected == null ? new String[0] : expected.split(" "));
  }
}
