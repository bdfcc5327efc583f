package popreg.topology.stored;

import org.jspecify.annotations.Nullable;

/**
 * The parts of a release or a snapshot that have been reported.
 *
 * @param parts how many partitions have reported
 */
public record ReportedParts(int parts, OutputTotals total) {

  public ReportedParts plus(OutputTotals part) {
    return new ReportedParts(parts + 1, total.plus(part));
  }

  public byte[] encode() {
    return total.writeTo(StoredFormat.REPORTED_PARTS.writer().number(parts)).toBytes();
  }

  public static ReportedParts decode(byte @Nullable [] bytes) {
    if (bytes == null) {
      return new ReportedParts(0, OutputTotals.NOTHING);
    }
    Unpacker in = StoredFormat.REPORTED_PARTS.reader(bytes);
    return in.whole(new ReportedParts(in.index(), OutputTotals.read(in)));
  }
}
