package popreg.web;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import popreg.annual.SealedRegister;
import popreg.annual.SimulationInput;
import popreg.register.Draft;
import popreg.register.NotificationReader;
import popreg.register.Sex;
import popreg.register.supplement.AsylumCount;
import popreg.simulation.Simulation;
import popreg.topology.DrivenRegister;
import popreg.warehouse.Generation;
import popreg.warehouse.TestWarehouse;

/** A simulated register with releases, annual registers and asylum counts. */
public final class SimulatedRegister {
  private SimulatedRegister() {}

  /** Publishes a generation of this many whole years, of which 2023 is the last. */
  public static Generation publish(TestWarehouse warehouse, Path directory, int persons, int years)
      throws IOException {
    try (DrivenRegister releases = new DrivenRegister(directory, (2023 - years) + "-12", 1);
        SealedRegister annual = new SealedRegister(directory, 2023 - years)) {
      NotificationReader reader = new NotificationReader("SE", Draft.TODAY);
      Simulation.run(
          persons,
          years,
          2023,
          1,
          (month, notifications) ->
              notifications.forEachOrdered(
                  n -> releases.receive(reader.read(field -> field.textIn(n)))));
      SimulationInput.feed(annual, persons, years, 2023);
      // A simulation this small can go a year without these events.
      Draft[] mother = {
        Draft.immigration("anna", "2023-01-10").with("birth_date=1990-05-05"),
        Draft.notice("stillbirth", "anna", "2023-06-01"),
        Draft.notice("emigration", "anna", "2023-09-01")
      };
      releases.receive(mother);
      annual.receive(mother);
      annual.deliver("municipality,name\n0180,=1+1\n");
      releases.closeThrough("2024-01-31");
      annual.sealThrough(2023);
      return warehouse
          .add(releases)
          .add(annual)
          .asylum(new AsylumCount(YearMonth.of(2023, 3), "SY", Sex.F, null, 40))
          .publish();
    }
  }
}
