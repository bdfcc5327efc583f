package popreg.topology.stored;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Marker;
import popreg.register.Settings;

/** The last marker that each partition of persons has reported to the seals. */
public record PassedMarkers(List<Marker> markers) {

  /** The last marker that every partition has passed. */
  public Marker byAll() {
    return Collections.min(markers, Comparator.comparingLong(Marker::sequence));
  }

  public PassedMarkers past(PartMessage.Passed passed) {
    List<Marker> changed = new ArrayList<>(markers);
    changed.set(passed.partition(), passed.marker());
    return new PassedMarkers(changed);
  }

  public byte[] encode() {
    Packer out = StoredFormat.PASSED_MARKERS.writer();
    return out.list(markers, out::marker).toBytes();
  }

  public static PassedMarkers decode(byte @Nullable [] bytes, Settings settings) {
    if (bytes == null) {
      return new PassedMarkers(Collections.nCopies(settings.partitions(), Marker.NONE));
    }
    Unpacker in = StoredFormat.PASSED_MARKERS.reader(bytes);
    return in.whole(new PassedMarkers(in.byPartition(in::marker)));
  }
}
