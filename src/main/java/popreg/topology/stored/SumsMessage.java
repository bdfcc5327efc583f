package popreg.topology.stored;

import static popreg.topology.stored.StoredFormat.SUMS_MESSAGE;

import popreg.register.Marker;
import popreg.register.figures.Cause;
import popreg.register.figures.Stage;
import popreg.register.figures.Sums;

/**
 * A message from the persons or seals stage to the figures stage. Sums are keyed by municipality.
 */
public sealed interface SumsMessage {

  byte[] encode();

  static SumsMessage decode(byte[] bytes) {
    Unpacker in = SUMS_MESSAGE.reader(bytes);
    return in.whole(
        switch (in.integer()) {
          case 1 -> new Running(in.sums());
          case 2 -> new Learned(new Stage(in.month(), in.choice(Cause.values())), in.sums());
          case 3 -> new Passed(in.index(), in.marker());
          case 4 -> new AllPassed(in.marker());
          case 5 -> new RunningByMonth(in.sums());
          default -> throw in.damaged();
        });
  }

  /**
   * Sums to add to the running counts. They come before the learned sums of the same notifications.
   */
  record RunningByMonth(Sums sums) implements SumsMessage {
    @Override
    public byte[] encode() {
      return SUMS_MESSAGE.writer().number(5).sums(sums).toBytes();
    }
  }

  /** The same by year. Only older registers hold this message. */
  record Running(Sums sums) implements SumsMessage {
    @Override
    public byte[] encode() {
      return SUMS_MESSAGE.writer().number(1).sums(sums).toBytes();
    }
  }

  /** Sums to add to the ledger when the stage's release is issued. */
  record Learned(Stage stage, Sums sums) implements SumsMessage {
    @Override
    public byte[] encode() {
      return SUMS_MESSAGE
          .writer()
          .number(2)
          .month(stage.release())
          .choice(stage.cause())
          .sums(sums)
          .toBytes();
    }
  }

  /** Every partition of persons has sent the sums of everything before the marker. */
  record AllPassed(Marker marker) implements SumsMessage {
    @Override
    public byte[] encode() {
      return SUMS_MESSAGE.writer().number(4).marker(marker).toBytes();
    }
  }

  /** One partition has passed a marker. Only older registers hold this message. */
  record Passed(int partition, Marker marker) implements SumsMessage {
    @Override
    public byte[] encode() {
      return SUMS_MESSAGE.writer().number(3).number(partition).marker(marker).toBytes();
    }
  }
}
