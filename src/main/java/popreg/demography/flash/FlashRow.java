package popreg.demography.flash;

import popreg.register.figures.Measure;

/** One of a register's estimates. The period is written like 2024-W05, 2024-01 or 2024. */
public record FlashRow(
    String region, FlashSpan span, String period, Measure measure, FlashEstimate figures) {}
