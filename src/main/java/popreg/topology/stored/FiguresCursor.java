package popreg.topology.stored;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Marker;
import popreg.register.Settings;

/**
 * How far a partition of the figures stage has got with its releases.
 *
 * @param markers the last marker passed by each partition of persons
 * @param release the first release that is not wholly written
 * @param issued the last municipality written for that release; empty at its start
 * @param written what has been written of that release so far
 */
public record FiguresCursor(
    List<Marker> markers, YearMonth release, String issued, OutputTotals written) {

  /** The last marker that every partition of persons has passed. */
  public Marker marker() {
    return Collections.min(markers, Comparator.comparingLong(Marker::sequence));
  }

  public FiguresCursor past(SumsMessage.Passed passed) {
    List<Marker> changed = new ArrayList<>(markers);
    changed.set(passed.partition(), passed.marker());
    return new FiguresCursor(changed, release, issued, written);
  }

  /** An older register may have got further by the messages of single partitions. */
  public FiguresCursor past(SumsMessage.AllPassed all) {
    return all.marker().sequence() > marker().sequence()
        ? new FiguresCursor(
            Collections.nCopies(markers.size(), all.marker()), release, issued, written)
        : this;
  }

  public FiguresCursor after(String municipality, OutputTotals more) {
    return new FiguresCursor(markers, release, municipality, written.plus(more));
  }

  public FiguresCursor atNextRelease() {
    return new FiguresCursor(markers, release.plusMonths(1), "", OutputTotals.NOTHING);
  }

  public byte[] encode() {
    Packer out = StoredFormat.FIGURES_CURSOR.writer();
    return written.writeTo(out.list(markers, out::marker).month(release).text(issued)).toBytes();
  }

  public static FiguresCursor decode(byte @Nullable [] bytes, Settings settings) {
    if (bytes == null) {
      List<Marker> none = Collections.nCopies(settings.partitions(), Marker.NONE);
      return new FiguresCursor(none, settings.calendar().start(), "", OutputTotals.NOTHING);
    }
    Unpacker in = StoredFormat.FIGURES_CURSOR.reader(bytes);
    return in.whole(
        new FiguresCursor(
            in.byPartition(in::marker), in.month(), in.required(in.text()), OutputTotals.read(in)));
  }
}
