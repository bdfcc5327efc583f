package popreg.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import popreg.app.Close;
import popreg.app.ClosingReview;
import popreg.app.DeliveryRequest;
import popreg.app.Ingest;
import popreg.app.Register;
import popreg.register.Control;
import popreg.register.review.Alarm;
import popreg.warehouse.Part;

/**
 * The scheduler's way to the register: it calls the same use cases as a command beside the service.
 */
record ScheduledRegister(
    Register register,
    ProgressMonitor monitor,
    WarehouseUpdater warehouse,
    ServiceSettings settings)
    implements InboxScheduler.Target {

  @Override
  public Optional<Control> control() {
    return monitor.control();
  }

  @Override
  public boolean hasNotifications() {
    return control()
            .filter(control -> control.deliveries() > control.withdrawals().size())
            .isPresent()
        || warehouse
            .latest()
            .filter(
                manifest ->
                    manifest.files(Part.RUNNING_COUNTS).segments().stream()
                        .anyMatch(file -> file.rows() > 0))
            .isPresent();
  }

  @Override
  public Ingest.Outcome ingest(List<Path> files) throws IOException {
    return new Ingest(
            new DeliveryRequest(files, settings.mapping(), false),
            null,
            settings.creation(),
            register.environment())
        .into(register);
  }

  @Override
  public void drainDoor(Control control) throws IOException {
    Close.drainDoor(register, control);
  }

  @Override
  public void close(LocalDate day) {
    Close.mark(register, day, false, null);
  }

  @Override
  public List<Alarm> closeUnlessAlarmed(LocalDate day) throws IOException {
    ClosingReview review = ClosingReview.before(register, day, false);
    if (review.alarms().isEmpty()) {
      Close.mark(register, day, false, review);
    }
    return review.alarms();
  }
}
