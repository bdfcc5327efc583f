package popreg.demography.measure;

import org.jspecify.annotations.Nullable;
import popreg.register.Sex;

/**
 * One measure for one region and year.
 *
 * @param sex null for both
 * @param age null unless the measure is by age
 * @param note what to bear in mind; else empty
 */
public record MeasureValue(
    Indicator indicator, @Nullable Sex sex, @Nullable Integer age, double value, String note) {}
