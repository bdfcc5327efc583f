package popreg.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import popreg.audit.AuditEntry;
import popreg.kafka.DeliveryLog;
import popreg.kafka.TopicCheck.Need;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;
import popreg.warehouse.WithdrawalEffect;

/**
 * Takes a delivery back. One transaction does it, so a withdrawal that is cut off is whole or
 * absent.
 */
public record Withdraw(RegisterLocation location, Environment environment) {

  /**
   * Where the register stands, and what the withdrawal changes.
   *
   * @param effect empty if the delivery had been withdrawn already
   */
  public record Outcome(Manifest register, Optional<WithdrawalEffect> effect) {}

  /** Changes nothing. */
  public Outcome preview(long number) throws IOException {
    return new Deliveries(location, environment)
        .read(generation -> new Outcome(generation.manifest(), effect(number, generation)));
  }

  private Optional<WithdrawalEffect> effect(long number, Generation generation) {
    DeliverySummary delivery = Deliveries.numbered(number, generation);
    return generation.control().isWithdrawn(number)
        ? Optional.empty()
        : Optional.of(new WithdrawalEffect(generation, delivery));
  }

  /** Returns once the counts, the annual results and the warehouse are without the delivery. */
  public Outcome run(long number) throws IOException {
    return new RegisterConnector(location.existing(), environment)
        .use(register -> run(register, number), Need.RESULTS, Need.INPUTS);
  }

  Outcome run(Register register, long number) throws IOException {
    register.upgraded(register.control());
    CatchUp catchUp = new CatchUp(register);
    // The topology's rejections must all exist before they can be withdrawn.
    catchUp.everythingStored();
    Optional<WithdrawalEffect> effect;
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      effect = effect(number, generation);
      if (effect.isPresent()) {
        HolderRestatement.ifUntracked(effect.get().delivery(), generation, register);
        new CommandAudit(location, environment)
            .changed(AuditEntry.Action.WITHDRAW, "delivery " + number);
      }
    }
    DeliveryLog log = new DeliveryLog(register.cluster());
    Control control =
        register
            .journal()
            .changeWith(
                (before, transaction) -> {
                  Control after =
                      before.isWithdrawn(number)
                          ? before
                          : withdrawn(before, number, log.summaries());
                  log.withdrawRejections(after, transaction);
                  return after;
                });
    return new Outcome(catchUp.all(control), effect);
  }

  private static Control withdrawn(
      Control control, long number, NavigableMap<Long, DeliverySummary> deliveries) {
    DeliverySummary own = requireNonNull(deliveries.get(number));
    List<DeliverySummary> others =
        deliveries.values().stream()
            .filter(other -> other.number() != number && !control.isWithdrawn(other.number()))
            .toList();
    // If a later delivery has the same file, it is that one which has yet to finish it.
    Set<String> cutOff = new HashSet<>(own.hashes());
    others.stream()
        .filter(other -> other.number() > number)
        .forEach(other -> cutOff.removeAll(other.hashes()));
    Map<String, Integer> serials = new TreeMap<>(control.intake().navetSerials());
    own.navetSerials().forEach(serial -> serials.put(serial.order(), 0));
    others.stream()
        .flatMap(DeliverySummary::navetSerials)
        .forEach(serial -> serials.merge(serial.order(), serial.number(), Math::max));
    return control.with(control.intake().withSerials(serials)).withdraw(number, cutOff);
  }
}
