package popreg.register.supplement;

import org.jspecify.annotations.Nullable;

/**
 * What a file says of a municipality. Null leaves what was known.
 *
 * @param county the county's code
 * @param area land area in square kilometres
 */
public record RegionDetails(
    String municipality,
    @Nullable String name,
    @Nullable String county,
    @Nullable String countyName,
    @Nullable Double area)
    implements Supplement {}
