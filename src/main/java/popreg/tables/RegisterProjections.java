package popreg.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.municipal.MunicipalIntervals;
import popreg.demography.municipal.MunicipalProjection;
import popreg.demography.municipal.MunicipalRegister;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.CountryIntervals;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.Projection;
import popreg.demography.projection.RegisterHistory;
import popreg.demography.region.Region;
import popreg.register.Address;

/**
 * The main projections that the tables, the export and the report show. Each part is worked out
 * when it is first asked for, and kept until the register changes.
 */
public final class RegisterProjections {
  private record Country(PopulationHistory history, Projection projection) {}

  private final Tables tables;

  RegisterProjections(Tables tables) {
    this.tables = tables;
  }

  private <T> T cached(String part, Supplier<T> maker) {
    return tables.cached(List.of(RegisterProjections.class, part), maker);
  }

  private Country history() {
    return cached(
        "country",
        () -> {
          RegisterHistory register = new RegisterHistory(tables.registers(), tables.disclosure());
          PopulationHistory history = register.history(register.base());
          return new Country(
              history, register.project(history, history.base().year() + Projection.USUAL_YEARS));
        });
  }

  public Projection country() {
    return history().projection;
  }

  public CountryIntervals countryIntervals() {
    PopulationHistory history = history().history;
    return cached("country intervals", () -> new CountryIntervals(history));
  }

  public MunicipalHistory municipalHistory() {
    PopulationHistory history = history().history;
    return cached(
        "municipal history",
        () -> new MunicipalRegister(tables.registers(), tables.disclosure()).history(history, 0));
  }

  /** The municipalities in each of the {@link MunicipalProjection#USUAL_YEARS} years. */
  public List<MunicipalYear> municipalYears() {
    MunicipalHistory history = municipalHistory();
    Projection country = country().through(history.baseYear() + MunicipalProjection.USUAL_YEARS);
    return cached(
        "municipal years",
        () -> {
          List<MunicipalYear> years = new ArrayList<>();
          new MunicipalProjection(history, country).run(years::add);
          return years;
        });
  }

  public MunicipalIntervals municipalIntervals() {
    MunicipalHistory history = municipalHistory();
    CountryIntervals country = countryIntervals();
    return cached("municipal intervals", () -> new MunicipalIntervals(history, country));
  }

  /** The country, the counties and the municipalities that have residents. */
  public List<ProjectedArea> areas() {
    MunicipalHistory history = municipalHistory();
    return Stream.of(Region.Level.values())
        .flatMap(level -> history.areas(level).stream())
        .filter(
            area ->
                area.region().level() != Region.Level.COUNTY
                    || !area.region().code().equals(Address.UNKNOWN_MUNICIPALITY))
        .toList();
  }

  /** The region as the tables name it, so that no municipality is taken for a county. */
  public Region listed(Region region) {
    return region.level() == Region.Level.MUNICIPALITY
        ? tables.regions().municipality(region.code())
        : region;
  }
}
