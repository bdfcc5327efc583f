package popreg.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import popreg.intake.Delivery;
import popreg.register.NotificationReader;

/**
 * A dry run of a delivery, which needs no register.
 *
 * @param refusal why the delivery would be refused whole, if it would
 */
public record Check(DeliveryValidator found, List<String> notes, Optional<String> refusal) {

  /** Reads the files as a register of this country would. */
  public static Check of(DeliveryRequest request, String country, Environment environment)
      throws IOException {
    NewRegister register = new NewRegister(null, null, country, null, null, null);
    register.check(environment.today());
    Delivery delivery = request.open();
    DeliveryValidator found =
        DeliveryValidator.of(
            delivery,
            new NotificationReader(register.chosenCountry(), environment.today()),
            true,
            environment);
    List<String> notes = new ArrayList<>(delivery.notes());
    delivery.navetSerials(Map.of(), notes::add);
    notes.addAll(found.warnings());
    return new Check(found, notes, request.refusal(found));
  }
}
