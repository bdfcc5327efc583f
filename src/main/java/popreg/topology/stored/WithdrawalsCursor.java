package popreg.topology.stored;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.Withdrawal;

/**
 * How far a partition of the persons stage has got with its withdrawals.
 *
 * @param offset that of the last withdrawal in the partition of the journal; -1 before the first
 * @param done how many of them every history has been through
 * @param scanned the last person of the scan for the others; empty at its start
 */
public record WithdrawalsCursor(
    List<Withdrawal> withdrawals, long offset, int done, String scanned) {

  /** One more begins the scan again. */
  public WithdrawalsCursor past(Withdrawal next, long nextOffset) {
    return new WithdrawalsCursor(
        Stream.concat(withdrawals.stream(), Stream.of(next)).toList(), nextOffset, done, "");
  }

  public WithdrawalsCursor scannedThrough(String person) {
    return new WithdrawalsCursor(withdrawals, offset, done, person);
  }

  public WithdrawalsCursor finished() {
    return new WithdrawalsCursor(withdrawals, offset, withdrawals.size(), "");
  }

  /** Those that some history may not have been through. */
  public List<Withdrawal> pending() {
    return withdrawals.subList(done, withdrawals.size());
  }

  public byte[] encode() {
    Packer out = StoredFormat.WITHDRAWALS_CURSOR.writer();
    out.list(withdrawals, each -> out.number(each.delivery()).marker(each.marker()));
    return out.number(offset).number(done).text(scanned).toBytes();
  }

  public static WithdrawalsCursor decode(byte @Nullable [] bytes) {
    if (bytes == null) {
      return new WithdrawalsCursor(List.of(), -1, 0, "");
    }
    Unpacker in = StoredFormat.WITHDRAWALS_CURSOR.reader(bytes);
    List<Withdrawal> withdrawals = in.list(() -> new Withdrawal(in.number(), in.marker()));
    return in.whole(
        new WithdrawalsCursor(
            withdrawals, in.number(), in.upTo(withdrawals.size()), in.required(in.text())));
  }
}
