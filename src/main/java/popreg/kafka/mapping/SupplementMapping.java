package popreg.kafka.mapping;

import java.time.YearMonth;
import popreg.avro.AreaKeyRecord;
import popreg.avro.AsylumRecord;
import popreg.avro.BoundaryRecord;
import popreg.avro.FactsRecord;
import popreg.avro.ModelSettingRecord;
import popreg.avro.RegionRecord;
import popreg.register.Origin;
import popreg.register.supplement.AreaKeyEntry;
import popreg.register.supplement.AsylumCount;
import popreg.register.supplement.Boundary;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;
import popreg.register.supplement.YearlyFacts;

/** Yearly facts, asylum counts, regions, model settings, area keys and boundaries. */
public final class SupplementMapping {
  private SupplementMapping() {}

  public static FactsRecord toAvro(YearlyFacts facts, Origin origin) {
    return new FactsRecord(
        facts.person(),
        facts.year(),
        facts.given().stream().map(Symbols.FACT::toAvro).toList(),
        Symbols.EDUCATION.toAvro(facts.education()),
        facts.income(),
        facts.capitalIncome(),
        facts.employed(),
        facts.studying(),
        facts.jobSeeker(),
        facts.credits(),
        facts.commuter(),
        facts.tenure(),
        NotificationMapping.toAvro(origin));
  }

  public static AsylumRecord toAvro(AsylumCount count, Origin origin) {
    return new AsylumRecord(
        count.month().toString(),
        count.citizenship(),
        Symbols.SEX.toAvro(count.sex()),
        count.age(),
        count.seekers(),
        NotificationMapping.toAvro(origin));
  }

  public static RegionRecord toAvro(RegionDetails details, Origin origin) {
    return new RegionRecord(
        details.municipality(),
        details.name(),
        details.county(),
        details.countyName(),
        details.area(),
        NotificationMapping.toAvro(origin));
  }

  public static ModelSettingRecord toAvro(ModelSetting setting, Origin origin) {
    return new ModelSettingRecord(
        setting.name(), setting.value(), NotificationMapping.toAvro(origin));
  }

  public static ModelSetting fromAvro(ModelSettingRecord record) {
    return new ModelSetting(record.getSetting(), record.getValue());
  }

  public static AsylumCount fromAvro(AsylumRecord record) {
    return new AsylumCount(
        YearMonth.parse(record.getMonth()),
        record.getCitizenship(),
        Symbols.SEX.fromOptional(record.getSex()),
        record.getAge(),
        record.getAsylumSeekers());
  }

  public static RegionDetails fromAvro(RegionRecord record) {
    return new RegionDetails(
        record.getMunicipality(),
        record.getName(),
        record.getCounty(),
        record.getCountyName(),
        record.getArea());
  }

  public static AreaKeyRecord toAvro(AreaKeyEntry entry, Origin origin) {
    return new AreaKeyRecord(
        entry.municipality(),
        entry.property(),
        entry.division(),
        entry.area(),
        entry.name(),
        entry.adds(),
        NotificationMapping.toAvro(origin));
  }

  public static AreaKeyEntry fromAvro(AreaKeyRecord record) {
    return new AreaKeyEntry(
        record.getMunicipality(),
        record.getProperty(),
        record.getDivision(),
        record.getArea(),
        record.getName(),
        record.getAdds());
  }

  public static BoundaryRecord toAvro(Boundary boundary, Origin origin) {
    return new BoundaryRecord(
        boundary.division(),
        boundary.code(),
        boundary.name(),
        boundary.rings(),
        NotificationMapping.toAvro(origin));
  }

  public static Boundary fromAvro(BoundaryRecord record) {
    return new Boundary(
        record.getDivision(), record.getCode(), record.getName(), record.getRings());
  }
}
