package popreg.kafka.mapping;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import popreg.avro.CellRecord;
import popreg.avro.EffectCode;
import popreg.avro.FindingRecord;
import popreg.avro.RejectionRecord;
import popreg.register.Finding;
import popreg.register.Rejection;
import popreg.register.RejectionReason;
import popreg.register.Rule;

/** Findings and rejections: what is wrong with the input. */
public final class FindingMapping {
  /**
   * The stored form of a rejection's code. The released schema has no field for the code, so it is
   * stored as the opening words of the reason. Registers hold these words: never change them.
   */
  private static final String STORED_ID_REUSED =
      "id is already used for this person with other content";

  private static final String STORED_HISTORY_FULL = "the person's history is at its limit of ";

  /** The whole reason of a record that takes a rejection back. */
  private static final String STORED_WITHDRAWN =
      "Withdrawn: the row's delivery has been taken back.";

  private FindingMapping() {}

  public static FindingRecord toAvro(Finding finding) {
    Rule rule = finding.rule();
    return new FindingRecord(
        finding.person(),
        finding.id(),
        EffectCode.valueOf(rule.effect()),
        rule.code(),
        finding.message());
  }

  public static RejectionRecord toAvro(Rejection rejection) {
    List<CellRecord> cells = new ArrayList<>();
    rejection.row().forEach((column, value) -> cells.add(new CellRecord(column, value)));
    return new RejectionRecord(
        NotificationMapping.toAvro(rejection.origin()), rejection.reason(), cells);
  }

  /**
   * The record that takes the rejection back. A null value would stop subscribers that expect none.
   */
  public static RejectionRecord withdrawn(RejectionRecord rejection) {
    return new RejectionRecord(rejection.getOrigin(), STORED_WITHDRAWN, List.of());
  }

  public static boolean isWithdrawn(RejectionRecord record) {
    return record.getReason().equals(STORED_WITHDRAWN);
  }

  public static Finding fromAvro(FindingRecord record) {
    Rule rule = Rule.valueOf(record.getRule().toUpperCase(Locale.ROOT));
    return new Finding(record.getPerson(), record.getId(), rule, record.getMessage());
  }

  public static Rejection fromAvro(RejectionRecord record) {
    Map<String, String> row = new LinkedHashMap<>();
    record.getRow().forEach(cell -> row.put(cell.getColumn(), cell.getValue()));
    String reason = record.getReason();
    return new Rejection(
        NotificationMapping.fromAvro(record.getOrigin()), decodeCode(reason), reason, row);
  }

  private static RejectionReason decodeCode(String storedReason) {
    if (storedReason.startsWith(STORED_ID_REUSED)) {
      return RejectionReason.ID_REUSED;
    }
    return storedReason.startsWith(STORED_HISTORY_FULL)
        ? RejectionReason.HISTORY_FULL
        : RejectionReason.UNREADABLE;
  }
}
