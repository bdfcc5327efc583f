package popreg.register;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * Where a person is registered. Null is "not given".
 *
 * @param deso the demographic statistical area
 */
public record Address(
    @Nullable String municipality,
    @Nullable String deso,
    @Nullable String property,
    @Nullable String dwelling,
    @Nullable AddressType type) {

  public static final Address NONE = new Address(null, null, null, null, null);

  /** The municipality of someone for whom none was given. */
  public static final String UNKNOWN_MUNICIPALITY = "unknown";

  /** This address as a whole one: what is not given has its default. */
  Address completed() {
    return new Address(
        requireNonNullElse(municipality, UNKNOWN_MUNICIPALITY),
        deso,
        property,
        dwelling,
        requireNonNullElse(type, AddressType.ORDINARY));
  }

  /** This address, with each part that {@code news} gives in place of the old. */
  Address updatedBy(Address news) {
    return new Address(
        PersonalDetails.latest(municipality, news.municipality),
        PersonalDetails.latest(deso, news.deso),
        PersonalDetails.latest(property, news.property),
        PersonalDetails.latest(dwelling, news.dwelling),
        PersonalDetails.latest(type, news.type));
  }
}
