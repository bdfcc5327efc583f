package popreg.kafka.mapping;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import popreg.avro.CohortRecord;
import popreg.avro.CountsRecord;
import popreg.avro.FiguresRecord;
import popreg.avro.MonthRecord;
import popreg.avro.OpenMonthRecord;
import popreg.avro.ReleaseManifestRecord;
import popreg.avro.ReleasePartRecord;
import popreg.avro.ReleaseRecord;
import popreg.avro.RevisionRecord;
import popreg.avro.YearRecord;
import popreg.register.ReleaseCalendar;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.MunicipalRelease;
import popreg.register.figures.RunningCounts;
import popreg.register.figures.Tally;

/** Releases and running counts. */
public final class FiguresMapping {
  private FiguresMapping() {}

  public static ReleaseRecord part(MunicipalRelease part, ReleaseCalendar calendar) {
    ReleaseRecord record = heading(part.release(), calendar);
    record.setPart(
        new ReleasePartRecord(
            part.municipality(),
            part.months().stream().map(FiguresMapping::toAvro).toList(),
            part.cohorts().stream().map(FiguresMapping::toAvro).toList(),
            part.revisions().stream()
                .map(r -> new RevisionRecord(r.cause().code(), toAvro(r.change())))
                .toList()));
    return record;
  }

  public static ReleaseRecord manifest(
      YearMonth release, ReleaseCalendar calendar, long municipalities, long population) {
    ReleaseRecord record = heading(release, calendar);
    record.setManifest(new ReleaseManifestRecord(municipalities, population));
    return record;
  }

  private static ReleaseRecord heading(YearMonth release, ReleaseCalendar calendar) {
    return new ReleaseRecord(
        release.toString(), ReleaseCalendar.status(release), calendar.cutOff(release), null, null);
  }

  public static CountsRecord toAvro(RunningCounts counts) {
    return new CountsRecord(
        counts.municipality(),
        counts.population(Sex.F) + counts.population(Sex.M),
        counts.years().stream()
            .map(
                row ->
                    new YearRecord(
                        row.year(), Symbols.SEX.toAvro(row.sex()), toAvro(row.figures())))
            .toList(),
        counts.months().stream()
            .map(
                row ->
                    new OpenMonthRecord(
                        row.month().toString(),
                        Symbols.SEX.toAvro(row.sex()),
                        toAvro(row.figures())))
            .toList());
  }

  private static MonthRecord toAvro(MunicipalRelease.MonthRow row) {
    return new MonthRecord(
        row.month().toString(), Symbols.SEX.toAvro(row.sex()), toAvro(row.figures()));
  }

  private static CohortRecord toAvro(MunicipalRelease.Cohort cohort) {
    Tally population = cohort.population();
    return new CohortRecord(
        Symbols.SEX.toAvro(cohort.sex()),
        cohort.birthYear(),
        population.count(),
        population.cellKey());
  }

  private static FiguresRecord toAvro(Figures figures) {
    FiguresRecord record = new FiguresRecord();
    record.setCellKeys(new LinkedHashMap<>());
    for (Measure measure : Measure.values()) {
      Tally tally = figures.tally(measure);
      record.put(measure.code(), tally.count());
      if (tally.cellKey() != 0) {
        record.getCellKeys().put(measure.code(), tally.cellKey());
      }
    }
    return record;
  }

  /** The part that the record holds; it must not be a manifest. */
  public static MunicipalRelease fromAvro(ReleaseRecord record) {
    ReleasePartRecord part = record.getPart();
    return new MunicipalRelease(
        YearMonth.parse(record.getRelease()),
        part.getMunicipality(),
        part.getMonths().stream().map(FiguresMapping::fromAvro).toList(),
        part.getCohorts().stream().map(FiguresMapping::fromAvro).toList(),
        part.getRevisions().stream().map(FiguresMapping::fromAvro).toList());
  }

  public static RunningCounts fromAvro(CountsRecord record) {
    return new RunningCounts(
        record.getMunicipality(),
        record.getYears().stream()
            .map(
                row ->
                    new RunningCounts.YearRow(
                        row.getYear(),
                        Symbols.SEX.fromAvro(row.getSex()),
                        fromAvro(row.getFigures())))
            .toList(),
        record.getMonths().stream()
            .map(row -> fromAvro(new MonthRecord(row.getMonth(), row.getSex(), row.getFigures())))
            .toList());
  }

  private static MunicipalRelease.MonthRow fromAvro(MonthRecord record) {
    return new MunicipalRelease.MonthRow(
        YearMonth.parse(record.getMonth()),
        Symbols.SEX.fromAvro(record.getSex()),
        fromAvro(record.getFigures()));
  }

  private static MunicipalRelease.Cohort fromAvro(CohortRecord record) {
    return new MunicipalRelease.Cohort(
        Symbols.SEX.fromAvro(record.getSex()),
        record.getBirthYear(),
        new Tally(record.getPopulation(), record.getCellKey()));
  }

  private static MunicipalRelease.Revision fromAvro(RevisionRecord record) {
    return new MunicipalRelease.Revision(
        Cause.valueOf(record.getCause().toUpperCase(Locale.ROOT)), fromAvro(record.getChange()));
  }

  private static Figures fromAvro(FiguresRecord record) {
    Map<Measure, Tally> tallies = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      String name = measure.code();
      tallies.put(
          measure, new Tally((Long) record.get(name), record.getCellKeys().getOrDefault(name, 0)));
    }
    return new Figures(tallies);
  }
}
