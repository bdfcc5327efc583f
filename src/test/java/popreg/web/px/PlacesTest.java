package popreg.web.px;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import popreg.demography.region.Regions;

class PlacesTest {
  @Test
  void aRegionOfOneMunicipalityIsGuardedLikeOne() {
    Places places = new Places(new Regions("SE", List.of()), Stream.of("0180", "0184", "0980"));

    assertThat(places.axis().codes())
        .filteredOn(places::isSmallest)
        .containsExactly("0180", "0184", "09", "0980");
    assertThat(new Places(new Regions("SE", List.of()), Stream.of("0180")).isSmallest("00"))
        .isTrue();
  }
}
