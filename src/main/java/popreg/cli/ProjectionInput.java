package popreg.cli;

import org.jspecify.annotations.Nullable;
import popreg.demography.municipal.MunicipalHistory;
import popreg.demography.projection.PopulationHistory;
import popreg.demography.projection.Projection;

/**
 * What a projection starts from, whether that is a register or files.
 *
 * @param country the country's history, which has no years if only a base population is given
 * @param municipalities null unless they are asked for
 * @param topAge the highest age that the results by municipality have
 */
record ProjectionInput(
    PopulationHistory country,
    Projection projection,
    @Nullable MunicipalHistory municipalities,
    int topAge) {

  ProjectionInput with(Projection other) {
    return new ProjectionInput(country, other, municipalities, topAge);
  }
}
