package popreg.annual;

import java.io.IOException;
import java.time.YearMonth;
import java.util.stream.Stream;
import popreg.register.Draft;
import popreg.register.Notification;
import popreg.register.NotificationReader;
import popreg.register.supplement.YearlyFacts;
import popreg.simulation.Simulation;

/** Gives a simulation's notifications and facts to a register. */
public final class SimulationInput {
  private SimulationInput() {}

  public static void feed(SealedRegister register, int persons, int years, int lastYear)
      throws IOException {
    NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
    Simulation.run(
        persons,
        years,
        lastYear,
        1,
        new Simulation.Deliveries() {
          @Override
          public void accept(YearMonth month, Stream<Notification> notifications) {
            notifications.forEachOrdered(
                n -> register.receive(reader.read(field -> field.textIn(n))));
          }

          @Override
          public void acceptFacts(int year, Stream<YearlyFacts> facts) {
            register.deliver(facts);
          }
        });
  }
}
