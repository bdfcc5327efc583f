package popreg.register.supplement;

import java.time.YearMonth;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import popreg.register.Sex;

/** A month's asylum seekers of one citizenship, sex and age. Null is not stated. */
public record AsylumCount(
    YearMonth month,
    @Nullable String citizenship,
    @Nullable Sex sex,
    @Nullable Integer age,
    long seekers)
    implements Supplement {

  /** Names the cell that is counted. */
  public String key() {
    return String.join(
        "/",
        month.toString(),
        Objects.toString(citizenship, ""),
        Objects.toString(sex, ""),
        Objects.toString(age, ""));
  }
}
