package popreg.web.px;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.publish.table.Category;

/** The regions of the tables: the country, and the counties and municipalities that are given. */
final class Places {
  private final Regions regions;
  private final Axis axis;
  private final List<String> known;
  private final Map<String, List<String>> containing = new HashMap<>();

  Places(Regions regions, Stream<String> municipalities) {
    this.regions = regions;
    known = municipalities.toList();
    Stream<Region> all =
        Stream.concat(
                Stream.of(Region.COUNTRY),
                known.stream().flatMap(code -> regions.containing(code).stream()))
            .distinct()
            .sorted(
                Comparator.comparing((Region region) -> !region.equals(Region.COUNTRY))
                    .thenComparing(Region::code));
    axis =
        Axis.summed(
                Axis.REGION, all.map(region -> new Category(region.code(), regions.name(region))))
            .omittedAs(Region.COUNTRY.code());
  }

  /** Whether the region is one municipality, or holds no more than one. */
  boolean isSmallest(String region) {
    return known.stream().filter(municipality -> of(municipality).contains(region)).limit(2).count()
        < 2;
  }

  Axis axis() {
    return axis;
  }

  /** The codes of the regions that count a municipality's people. */
  List<String> of(String municipality) {
    return containing.computeIfAbsent(
        municipality, code -> regions.containing(code).stream().map(Region::code).toList());
  }
}
