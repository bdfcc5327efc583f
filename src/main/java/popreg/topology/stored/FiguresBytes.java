package popreg.topology.stored;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.register.Sex;
import popreg.register.figures.Cause;
import popreg.register.figures.Ledger;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;

/** A municipality's running sums and its ledger. */
public final class FiguresBytes {
  private FiguresBytes() {}

  public static byte[] encode(Sums sums) {
    return StoredFormat.SUMS.writer().sums(sums).toBytes();
  }

  public static byte[] encode(Ledger ledger) {
    Packer out = StoredFormat.LEDGER.writer().sums(ledger.known());
    out.list(ledger.learned().entrySet(), e -> out.choice(e.getKey()).sums(e.getValue()));
    out.list(ledger.published().entrySet(), e -> out.choice(e.getKey()).tally(e.getValue()));
    return out.toBytes();
  }

  public static Sums sums(byte @Nullable [] bytes) {
    if (bytes == null) {
      return new Sums();
    }
    Unpacker in = StoredFormat.SUMS.reader(bytes);
    return in.whole(in.sums());
  }

  public static Ledger ledger(byte[] bytes) {
    Unpacker in = StoredFormat.LEDGER.reader(bytes);
    Sums known = in.sums();
    Map<Cause, Sums> learned = new EnumMap<>(Cause.class);
    for (int left = in.count(); left > 0; left--) {
      in.check(learned.put(in.choice(Cause.values()), in.sums()) == null);
    }
    Map<Sex, Tally> published = new EnumMap<>(Sex.class);
    for (int left = in.count(); left > 0; left--) {
      in.check(published.put(in.choice(Sex.values()), in.tally()) == null);
    }
    return in.whole(new Ledger(known, learned, published));
  }
}
