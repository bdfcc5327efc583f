package popreg.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static popreg.register.Draft.notice;
import static popreg.register.Draft.resident;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {

  /**
   * Each case is notifications as "id type date notified corrects", with days of January 2021, and
   * the outcome as applied ids in order. A star marks no flow; findings follow the slash.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a correction replaces whole        | r resident 1; a move 5; b move 3 9 a                        | r* b
      a correction may come first        | r resident 1; b move 3 9 a                                  | r* b
      the latest notified wins           | r resident 1; a move 5; c move 6 8 a; b move 7 9 a          | r* b
      then the greatest id as text       | r resident 1; a move 5; 10 move 6 9 a; 9 move 7 9 a         | r* 9
      branches of one original compete   | r resident 1; a move 2; b move 3 3 a; c move 4 9 b; d move 5 8 a | r* c
      a gap in the links leaves both     | r resident 1; a move 2; c move 4 9 b                        | r* a c
      an annulment withdraws             | r resident 1; a death 5; x annulment 9 9 a                  | r*
      annulling that restores nothing    | r resident 1; a death 5; x annulment 8 8 a; y annulment 9 9 x | r*
      content can be sent again          | r resident 1; a death 5; x annulment 8 8 a; b death 5 9 x   | r* b
      a circle is out                    | r resident 1; a move 2 2 b; b move 3 3 a                    | r* / a:circular_correction b:circular_correction
      so is correcting oneself           | r resident 1; a death 2 2 a                                 | r* / a:circular_correction
      one day goes by type               | d death 1; m move 1; b birth 1                              | b m d
      a resident leaves before returning | r resident 1; i immigration 5; e emigration 5               | r* e i
      a visitor comes before leaving     | i immigration 5; e emigration 5                             | i e
      news waits for the first extract   | r resident 10; d death 3 12; m move 5 11                    | r* m* d*
      news goes by its own date          | r resident 10; b move 3 13; a move 5 11; c move 10          | r* b* a* c
      what the extract knew is no news   | r resident 10 12; m move 5 12                               | r* / m:not_resident
      a later extract may be outdated    | r resident 1; s resident 10; e emigration 5 11              | r* e / s:outdated_resident
      so may a second on the same day    | r resident 10; s resident 10 11; m move 5 12                | r* m* / s:outdated_resident
      a current extract is restated      | r resident 1; s resident 10; m move 5 9                     | r* m s*
      an extract after a birth is later  | b birth 1; s resident 10; m move 5 11                       | b m / s:outdated_resident
      nothing follows a death            | r resident 1; d death 2; i immigration 3                    | r* d / i:after_death
      a birth comes first                | r resident 1; b birth 2                                     | r* / b:birth_not_first
      a held one does not block a birth  | m move 1; b birth 2                                         | b / m:not_resident
      an emigrant does not move          | r resident 1; e emigration 2; m move 3                      | r* e / m:not_resident
      until the return is notified       | r resident 1; e emigration 2; m move 4; i immigration 3 9   | r* e i m
      an immigration may be restated     | r resident 1; i immigration 2                               | r* i* / i:restated_immigration
      """)
  void applies(String rule, String notifications, String outcome) {
    List<Notification> known =
        new ArrayList<>(Stream.of(notifications.split("; ")).map(TimelineTest::parse).toList());
    assertThat(describe(Timeline.of(known))).isEqualTo(outcome);

    Collections.reverse(known);
    assertThat(describe(Timeline.of(known))).as("in the opposite order").isEqualTo(outcome);
  }

  private static Notification parse(String text) {
    String[] words = text.split(" ");
    Draft draft = resident("anna", day(words[2])).id(words[0]).with("type=" + words[1]);
    if (words.length > 3) {
      draft.notified(day(words[3]));
    }
    return (words.length > 4 ? draft.corrects(words[4]) : draft).read();
  }

  private static String day(String ofMonth) {
    return LocalDate.of(2021, 1, Integer.parseInt(ofMonth)).toString();
  }

  private static String describe(Timeline timeline) {
    String steps =
        timeline.steps().stream()
            .map(step -> step.notification().id() + (step.flow() ? "" : "*"))
            .collect(Collectors.joining(" "));
    String findings =
        timeline.findings().stream()
            .map(finding -> finding.id() + ":" + finding.rule().code())
            .sorted()
            .collect(Collectors.joining(" "));
    return findings.isEmpty() ? steps : steps + " / " + findings;
  }

  @ParameterizedTest(name = "{1} after {0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      property=A dwelling=1           | type=move municipality=1480             | DWELLING     | ''
      property=A dwelling=1           | type=update municipality=1480           | DWELLING     | 1
      address_type=unknown            | type=update deso=X                      | ADDRESS_TYPE | unknown
      property=A                      | type=resident sex=F birth_date=1960-05-05 | MUNICIPALITY | unknown
      grounds=work                    | type=resident sex=F birth_date=1960-05-05 | GROUNDS      | work
      protected=yes                   | type=update protected=no                | PROTECTED    | no
      sex=F                           | type=update sex=M                       | SEX          | M
      citizenship=FI                  | type=citizenship citizenship=SE         | CITIZENSHIP  | SE
      partner=bo                      | type=marriage                           | PARTNER      | ''
      partner=bo civil_status=married | type=divorce                            | PARTNER      | ''
      civil_status=married            | type=divorce                            | CIVIL_STATUS | divorced
      civil_status=married            | type=widowhood                          | CIVIL_STATUS | widowed
      civil_status=registered_partner | type=divorce                            | CIVIL_STATUS | divorced_partner
      civil_status=registered_partner | type=widowhood                          | CIVIL_STATUS | surviving_partner
      municipality=0380               | type=death municipality=1480            | MUNICIPALITY | 0380
      """)
  void changesAttributes(String before, String change, Field field, String text) {
    PersonState state = afterResident(before, change).on(LocalDate.parse("2021-03-01"));

    assertThat(field.textIn(state.personal(), state.address())).isEqualTo(text);
  }

  @ParameterizedTest(name = "{1} after {0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      civil_status=unmarried | type=divorce  | DIVORCE_OF_UNMARRIED
      civil_status=married   | type=divorce  |
      civil_status=          | type=divorce  |
      birth_date=2003-03-02  | type=marriage | MARRIAGE_UNDER_18
      birth_date=2003-03-01  | type=marriage |
      birth_date=1905-03-01  | type=move     | AGE_OVER_115
      birth_date=1905-03-02  | type=move     |
      birth_date=2020-05-05  | type=death date=2020-05-04 notified=2021-01-05 | BEFORE_BIRTH
      birth_date=2020-05-05  | type=death date=2020-05-05 notified=2021-01-05 |
      """)
  void appliesTheImplausibleWithAWarning(String before, String change, Rule warning) {
    Timeline timeline = afterResident(before, change);

    assertThat(timeline.steps()).hasSize(2);
    assertThat(timeline.findings())
        .extracting(Finding::rule)
        .isEqualTo(warning == null ? List.of() : List.of(warning));
  }

  @Test
  void anEventThatIsNotifiedTwiceCountsTwiceWithAWarningOnTheSecond() {
    Timeline timeline =
        Timeline.of(
            List.of(
                resident("anna", "2020-12-31").read(),
                notice("move", "anna", "2021-03-01")
                    .with("id=b municipality=0380 notified=2021-03-09")
                    .read(),
                notice("move", "anna", "2021-03-01")
                    .with("id=c municipality=1480 notified=2021-03-05")
                    .read(),
                notice("move", "anna", "2021-03-01")
                    .with("id=a municipality=0380 notified=2021-03-02")
                    .read()));

    assertThat(timeline.steps()).filteredOn(Step::flow).hasSize(3);
    assertThat(timeline.findings())
        .extracting(Finding::id, Finding::rule)
        .containsExactly(tuple("b", Rule.REPEATED_EVENT));
  }

  private static Timeline afterResident(String before, String change) {
    return Timeline.of(
        List.of(
            resident("anna", "2020-12-31").with(before).read(),
            notice("move", "anna", "2021-03-01").with(change).read()));
  }
}
