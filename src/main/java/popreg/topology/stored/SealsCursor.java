package popreg.topology.stored;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Settings;

/**
 * How far the seals stage has got with sealing releases.
 *
 * @param release the first release that is not sealed
 * @param markers the last marker that each reporter has caught up with
 */
public record SealsCursor(YearMonth release, List<Long> markers) {

  /** The last marker whose work is done everywhere. */
  public long marker() {
    return Collections.min(markers);
  }

  public SealsCursor past(PartMessage.CaughtUp report) {
    List<Long> changed = new ArrayList<>(markers);
    changed.set(report.reporter(), report.marker());
    return new SealsCursor(release, changed);
  }

  public byte[] encode() {
    Packer out = StoredFormat.SEALS_CURSOR.writer().month(release);
    return out.list(markers, out::number).toBytes();
  }

  public static SealsCursor decode(byte @Nullable [] bytes, Settings settings) {
    if (bytes == null) {
      return new SealsCursor(
          settings.calendar().start(), Collections.nCopies(2 * settings.partitions(), 0L));
    }
    Unpacker in = StoredFormat.SEALS_CURSOR.reader(bytes);
    return in.whole(new SealsCursor(in.month(), in.byPartition(in::number)));
  }
}
