package popreg.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.Counts;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.overcoverage.ProtectedStudy;
import popreg.demography.overcoverage.Study;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.Regions;
import popreg.warehouse.Generation;

/**
 * The annual registers as protected figures may use them. No one with a protected identity has a
 * place below the municipality, and the study of overcoverage comes from perturbed counts.
 */
record ProtectedRegisters(Generation generation, Disclosure disclosure) implements RegisterYears {
  @Override
  public List<Integer> years() {
    return generation.annualRegisters().years();
  }

  @Override
  public Regions regions() {
    return generation.regions();
  }

  @Override
  public Counts counts(AnnualRegister register, int year) {
    return withPublicPlaces(generation.annualRegisters().counts(register, year));
  }

  @Override
  public Counts couples(AnnualRegister register, int year) {
    return withPublicPlaces(generation.annualRegisters().couples(register, year));
  }

  @Override
  public Study study() {
    return generation.cached(
        ProtectedStudy.class, () -> ProtectedStudy.of(generation.annualRegisters(), disclosure));
  }

  @Override
  public Counts marked(int year) {
    return withPublicPlaces(generation.annualRegisters().marked(year));
  }

  @Override
  public Counts women(int year) {
    return generation.annualRegisters().women(year);
  }

  static Counts withPublicPlaces(Counts counts) {

    return (by, where, action) ->
        counts.count(
            by.stream().map(Column::forPublic).toList(),
            where.entrySet().stream()
                .collect(Collectors.toMap(each -> each.getKey().forPublic(), Map.Entry::getValue)),
            row -> action.accept(new Counted(by, row.values(), row.tally())));
  }
}
