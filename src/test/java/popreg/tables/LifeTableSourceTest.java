package popreg.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.demography.disclosure.Disclosure;
import popreg.register.Draft;
import popreg.topology.DrivenRegister;
import popreg.warehouse.TestWarehouse;

class LifeTableSourceTest {
  @TempDir Path directory;

  /** The regions whose death risks are withheld, in a register of these municipalities. */
  private List<String> guardedRegions(String... municipalities) throws IOException {
    Path own = Files.createTempDirectory(directory, "register");
    try (DrivenRegister register = new DrivenRegister(own, "2021-12", 1);
        TestWarehouse warehouse = new TestWarehouse(own)) {
      for (String municipality : municipalities) {
        for (int i = 0; i < 5; i++) {
          register.receive(
              Draft.resident(municipality + "-" + i, "2021-12-31")
                  .with("municipality=" + municipality));
        }
      }
      register.closeThrough("2022-01-31");
      Tables tables = new Tables(warehouse.add(register).publish(), Disclosure.PROTECTED);
      return tables
          .categories(Catalogue.named("regional_life_tables"), Variables.OWN_REGION)
          .stream()
          .map(Category::code)
          .filter(new LifeTableSource(tables, 5)::isSmallest)
          .toList();
    }
  }

  @Test
  void aRegionOfOneMunicipalityIsGuardedLikeOne() throws IOException {
    assertThat(guardedRegions("0180", "0184", "0980"))
        .containsExactly("0180", "0184", "09", "0980");
    assertThat(guardedRegions("0180")).contains("00");
  }
}
