package popreg.demography.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import popreg.language.Language;
import popreg.register.Area;
import popreg.register.supplement.RegionDetails;

class RegionsTest {
  private static List<String> around(Regions regions, String municipality) {
    return regions.containing(municipality).stream()
        .map(region -> (region.code() + " " + regions.name(region, Language.ENGLISH)).strip())
        .toList();
  }

  @Test
  void swedensAreBuiltIn() {
    Regions sweden = new Regions("SE", List.of());

    assertThat(sweden.listed()).hasSize(290);
    assertThat(sweden.listed().stream().map(code -> sweden.county(code).orElseThrow()).distinct())
        .hasSize(21);
    assertThat(around(sweden, "2584"))
        .containsExactly("00 Sweden", "25 Norrbottens län", "2584 Kiruna");
    assertThat(around(sweden, "1917")).containsExactly("00 Sweden", "19 Västmanlands län", "1917");
    assertThat(around(sweden, "180")).containsExactly("00 Sweden", "180");
  }

  @Test
  void anotherCountryHasOnlyWhatItDelivers() {
    Regions norway =
        new Regions(
            "NO",
            List.of(
                new RegionDetails("0301", "Kristiania", "3", "Oslo fylke", null),
                new RegionDetails("0301", "Oslo", null, null, 426.0)));

    assertThat(around(norway, "0301")).containsExactly("00 Norway", "3 Oslo fylke", "0301 Oslo");
    assertThat(around(norway, "0180")).containsExactly("00 Norway", "0180");
  }

  @Test
  void aMunicipalityNeverSharesItsCodeWithAWiderRegion() {
    Regions regions =
        new Regions("DK", List.of(new RegionDetails("1", "Town", "1", "Shire", null)));

    assertThat(around(regions, "1"))
        .containsExactly("00 Denmark", "1 Shire", "1 (municipality) Town");
    assertThat(around(regions, "00")).containsExactly("00 Denmark", "00 (municipality)");
  }

  @Test
  void aCountyThatTheAreaOnlyReachesIntoIsCalledAPart() {
    Regions regions = new Regions("SE", List.of(), new Area(List.of("0114", "09")));
    Region stockholm = new Region(Region.Level.COUNTY, "01");

    assertThat(regions.name(stockholm, Language.ENGLISH)).isEqualTo("Stockholms län (part)");
    assertThat(regions.nutsName(stockholm, 1, Language.ENGLISH)).isEqualTo("Östra Sverige (part)");
    assertThat(Stream.of("SE214", "SE21", "SE110").map(regions::isWholeNuts))
        .containsExactly(true, false, false);
  }
}
