package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import popreg.demography.counts.Column;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.StudyYear;
import popreg.language.Notes;

/** Each study year's estimate of overcoverage, and the forecast of where it settles. */
final class NowcastSource extends OvercoverageSource {
  static final Variable FIGURES =
      Variable.oneOf(Column.MEASURE, "estimated", "nowcast", "nowcast_low", "nowcast_high");

  NowcastSource(Tables tables) {
    super(tables);
  }

  @Override
  void read(String period, Tabulation into) {
    StudyYear year = study.year(Integer.parseInt(period)).orElseThrow();
    List<Long> figures = new ArrayList<>();
    Optional<Estimate> estimate = tables.estimate(year);
    estimate.ifPresent(shown -> figures.add(shown.count(Mark.ESTIMATED)));
    estimate
        .flatMap(Estimate::nowcast)
        .ifPresent(
            nowcast -> figures.addAll(List.of(nowcast.persons(), nowcast.low(), nowcast.high())));
    for (int i = 0; i < figures.size(); i++) {
      into.add(Map.of(Column.MEASURE, FIGURES.codes().get(i)), (double) figures.get(i));
    }
    into.note(period, Notes.join(Notes.of("overcoverage." + year.status().code()), year.note()));
  }

  @Override
  Set<String> values(String period, Column column) {
    return Set.of();
  }

  @Override
  boolean isCount() {
    return false;
  }

  @Override
  List<String> notes(List<String> periods) {
    return List.of(tables.disclosure().notice());
  }
}
