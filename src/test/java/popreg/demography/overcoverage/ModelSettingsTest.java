package popreg.demography.overcoverage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSettingsTest {
  @ParameterizedTest
  @CsvSource({"1990, 29700", "2026, 59200", "2027, 59600"})
  void priceBaseAmountsAreBuiltIn(int year, double amount) {
    assertThat(new ModelSettings(List.of()).priceBaseAmounts()).containsEntry(year, amount);
  }
}
