package popreg.topology.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;
import popreg.register.Marker;
import popreg.register.Settings;

/**
 * How far a partition of the persons stage has got with its markers and snapshots.
 *
 * @param marker the last marker passed
 * @param nextYear the first year whose snapshot is not wholly written
 * @param scanned the last person of the scan under way; empty at its start
 * @param written what that scan has written, for each year from {@code nextYear}; empty between
 *     scans
 */
public record PersonsCursor(
    Marker marker, int nextYear, String scanned, List<OutputTotals> written) {

  public PersonsCursor past(Marker next) {
    return new PersonsCursor(next, nextYear, scanned, written);
  }

  public byte[] encode() {
    Packer out = StoredFormat.PERSONS_CURSOR.writer().marker(marker).number(nextYear).text(scanned);
    return out.list(written, year -> year.writeTo(out)).toBytes();
  }

  public static PersonsCursor decode(byte @Nullable [] bytes, Settings settings) {
    if (bytes == null) {
      return new PersonsCursor(Marker.NONE, settings.calendar().start().getYear(), "", List.of());
    }
    Unpacker in = StoredFormat.PERSONS_CURSOR.reader(bytes);
    return in.whole(
        new PersonsCursor(
            in.marker(), in.year(), in.required(in.text()), in.list(() -> OutputTotals.read(in))));
  }
}
