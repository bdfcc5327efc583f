package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import popreg.register.spelling.CellValue;
import popreg.report.answer.Answer;

class ValueSummaryTest {
  @Test
  void theRangeOfAnAmountHasThoseWithExponentsAndNoIdentityNumber() {
    ValueSummary summary = new ValueSummary();
    for (String amount :
        List.of("25000", "1e+05", "-1.5E+03", "8001022386", "8.001022386e9", "much")) {
      summary.add("income", amount, CellValue.of(amount));
    }
    ObjectNode file = JsonNodeFactory.instance.objectNode();

    summary.addTo(new Answer(), file);

    assertThat(file.at("/ranges/income/least").asText()).isEqualTo("-1500");
    assertThat(file.at("/ranges/income/greatest").asText()).isEqualTo("100000");
  }
}
