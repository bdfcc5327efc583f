package popreg.kafka.mapping;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import popreg.avro.OvercoverageRecord;
import popreg.avro.RuleCountRecord;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.ModelSettings;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.OvercoverageRule;
import popreg.demography.overcoverage.StudyYear;

/** Converts overcoverage estimates to and from their Avro records. */
public final class OvercoverageMapping {
  private OvercoverageMapping() {}

  public static OvercoverageRecord toAvro(Estimate estimate, ModelSettings settings, int version) {
    StudyYear study = estimate.study();
    Optional<Nowcast> nowcast = estimate.nowcast();
    return new OvercoverageRecord(
        study.year(),
        version,
        study.lastStudyYear(),
        estimate.count(Mark.POPULATION),
        estimate.count(Mark.ORIGINAL),
        estimate.count(Mark.ADJUSTED),
        estimate.count(Mark.SUSPECTED),
        estimate.count(Mark.ESTIMATED),
        study.status().code(),
        nowcast.map(Nowcast::persons).orElse(null),
        nowcast.map(Nowcast::low).orElse(null),
        nowcast.map(Nowcast::high).orElse(null),
        study.note(),
        settings.priceBaseAmounts().get(study.year()),
        settings.threshold(),
        estimate.rules().entrySet().stream()
            .map(
                rule ->
                    new RuleCountRecord(
                        rule.getKey().number(), settings.weight(rule.getKey()), rule.getValue()))
            .toList());
  }

  public static Estimate fromAvro(OvercoverageRecord record) {
    Map<OvercoverageRule, Long> rules = new EnumMap<>(OvercoverageRule.class);
    Stream.of(OvercoverageRule.values())
        .forEach(rule -> rules.put(rule, record.getRules().get(rule.number() - 1).getPersons()));
    return new Estimate(
        new StudyYear(
            record.getYear(),
            StudyYear.Status.valueOf(record.getStatus().toUpperCase(Locale.ROOT)),
            record.getLastStudyYear(),
            record.getNowcast() == null
                ? null
                : new Nowcast(record.getNowcast(), record.getNowcastLow(), record.getNowcastHigh()),
            record.getNote()),
        Map.of(
            Mark.POPULATION,
            record.getPopulation(),
            Mark.ORIGINAL,
            record.getOriginal(),
            Mark.ADJUSTED,
            record.getAdjusted(),
            Mark.SUSPECTED,
            record.getSuspected(),
            Mark.ESTIMATED,
            record.getEstimated()),
        rules);
  }
}
