package popreg.cli;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import popreg.kafka.Door;
import popreg.register.Control;

/** Keeps the door open while this instance leads. */
final class Doorkeeping implements Chore.Duty {
  private final Register register;
  private final Watch watch;
  private final Counting counting;
  private final Consumer<String> note;
  private @Nullable Door door;
  private @Nullable Control decided;

  Doorkeeping(Register register, Watch watch, Counting counting, Consumer<String> note) {
    this.register = register;
    this.watch = watch;
    this.counting = counting;
    this.note = note;
  }

  @Override
  public boolean step() {
    if (!counting.leads() || (door != null && door.isOutgrown())) {
      reset();
      Chore.pause(Duration.ofMillis(100));
      return true;
    }
    if (decided == null) {
      decided = register.withIdsDecided(watch.control().orElseThrow(), note);
    }
    if (door == null) {
      door = new Door(register.cluster(), note);
    }
    return door.step(decided.reader(LocalDate.now(ZoneId.systemDefault())))
        || watch.waiting() == 0
        || door.isCaughtUp();
  }

  @Override
  public void reset() {
    Door open = door;
    door = null;
    if (open != null) {
      open.close();
    }
  }
}
