package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.Counts;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;

/** The study years' residents, with what the overcoverage model counts each as. */
class OvercoverageSource extends CountSource {
  final Study study;

  OvercoverageSource(Tables tables) {
    super(tables);
    study = generation.annualRegisters().study();
  }

  @Override
  public List<String> periods() {
    return texts(study.years().stream().map(StudyYear::year));
  }

  @Override
  Counts counts(int year) {
    return generation.annualRegisters().marked(year);
  }

  @Override
  <T> T cached(List<?> key, Supplier<T> maker) {
    return generation.cached(key, maker);
  }

  @Override
  Availability availability() {
    List<String> remedies =
        new ArrayList<>(study.missing().messages(generation.annualRegisters().years()));
    remedies.add(tables.whenFinal());
    return new Availability("a study year", String.join(" ", remedies));
  }

  @Override
  List<String> notes(List<String> periods) {
    Stream<String> caveats =
        study.years().stream()
            .filter(year -> periods.contains(Integer.toString(year.year())))
            .map(StudyYear::caveat);
    return Stream.concat(caveats.filter(note -> !note.isEmpty()), super.notes(periods).stream())
        .toList();
  }
}
