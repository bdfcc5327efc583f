package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;

/** The study years' residents, with what the overcoverage model counts each as. */
class OvercoverageSource extends CountSource {
  final Study study;

  OvercoverageSource(Tables tables) {
    super(tables);
    study = tables.registers().study();
  }

  @Override
  public List<String> periods() {
    return texts(study.years().stream().map(StudyYear::year));
  }

  @Override
  Counts counts(String year) {
    return tables.registers().marked(Integer.parseInt(year));
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return tables.cached(key, maker);
  }

  @Override
  boolean withholdsMarks() {
    return !tables.disclosure().isExact();
  }

  @Override
  Availability availability() {
    List<String> remedies = new ArrayList<>(study.missing().messages(tables.registers().years()));
    remedies.add(tables.whenFinal());
    return new Availability("a study year", String.join(" ", remedies));
  }

  @Override
  List<String> notes(List<String> periods) {
    Stream<String> caveats =
        study.years().stream()
            .filter(year -> periods.contains(Integer.toString(year.year())))
            .map(StudyYear::caveat);
    return Stream.of(
            caveats,
            Stream.of(withholdsMarks() ? Estimate.WITHHELD : ""),
            super.notes(periods).stream())
        .flatMap(notes -> notes)
        .filter(note -> !note.isEmpty())
        .toList();
  }
}
