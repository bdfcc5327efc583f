package popreg.topology.stored;

import static popreg.topology.stored.StoredFormat.PART_MESSAGE;

import java.time.YearMonth;
import popreg.register.Marker;

/** A message from a partition of the persons stage or the figures stage to the seals stage. */
public sealed interface PartMessage {

  byte[] encode();

  static PartMessage decode(byte[] bytes) {
    Unpacker in = PART_MESSAGE.reader(bytes);
    return in.whole(
        switch (in.integer()) {
          case 1 -> new ReleasePart(in.month(), OutputTotals.read(in));
          case 2 -> new SnapshotPart(in.year(), OutputTotals.read(in));
          case 3 -> new CaughtUp(in.index(), in.number());
          case 4 -> new Passed(in.index(), in.marker());
          default -> throw in.damaged();
        });
  }

  /** A partition of figures has written its share of the release. */
  record ReleasePart(YearMonth release, OutputTotals written) implements PartMessage {
    @Override
    public byte[] encode() {
      return written.writeTo(PART_MESSAGE.writer().number(1).month(release)).toBytes();
    }
  }

  /** A partition of persons has written its share of the year's snapshot. */
  record SnapshotPart(int year, OutputTotals written) implements PartMessage {
    @Override
    public byte[] encode() {
      return written.writeTo(PART_MESSAGE.writer().number(2).number(year)).toBytes();
    }
  }

  /**
   * A partition has done all that the marker made due.
   *
   * @param reporter the partitions of persons are numbered first, then those of figures
   */
  record CaughtUp(int reporter, long marker) implements PartMessage {
    @Override
    public byte[] encode() {
      return PART_MESSAGE.writer().number(3).number(reporter).number(marker).toBytes();
    }
  }

  /** A partition of persons has sent the sums of everything before the marker. */
  record Passed(int partition, Marker marker) implements PartMessage {
    @Override
    public byte[] encode() {
      return PART_MESSAGE.writer().number(4).number(partition).marker(marker).toBytes();
    }
  }
}
