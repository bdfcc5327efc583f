package popreg.intake.navet;

import static popreg.fuzz.Fuzzing.checkSame;

import java.util.List;
import popreg.intake.NavetXml;

/** Opens the stored texts of Navet records to the fuzz targets of other packages. */
public final class StoredPatchFuzzing {
  private StoredPatchFuzzing() {}

  /** Goes through one person's texts, as a delivery does before it takes their next record. */
  public static void replay(List<String> texts) {
    PatchInterpreter record = new PatchInterpreter();
    for (String text : texts) {
      Patch patch = Patch.of(NavetXml.MAN, text);
      checkSame(patch.text(), text, "A record that is read is written with the same text");
      record.replay(patch);
    }
    record.emigrated();
  }
}
