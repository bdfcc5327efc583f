package popreg.register;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a look-up leaves out for the sake of protected identities. A protected person has no address
 * and no relatives. A relative of one does not name them, and has no address that may be or have
 * been theirs.
 */
public final class Concealment {
  public static final Concealment NONE = ofRelatives(Set.of(), List.of());

  /** That of someone who is protected themselves. */
  public static final Concealment OWN = new Concealment(true, Set.of(), List.of());

  /** The fields that name another identity number. */
  private static final Set<Field> LINKS =
      Set.of(Field.MOTHER, Field.FATHER, Field.PARTNER, Field.PREVIOUS);

  private static final Set<Field> PLACES = EnumSet.range(Field.MUNICIPALITY, Field.COUNTRY);

  private final boolean own;
  private final Set<String> relatives;
  private final List<Address> theirAddresses;

  private Concealment(boolean own, Set<String> relatives, List<Address> theirAddresses) {
    this.own = own;
    this.relatives = relatives;
    this.theirAddresses = theirAddresses;
  }

  /** That of someone whose protected relatives have had these numbers, with these histories. */
  public static Concealment ofRelatives(Set<String> numbers, List<History> histories) {
    return new Concealment(
        false,
        numbers,
        histories.stream()
            .flatMap(history -> history.entries().stream())
            .map(entry -> entry.notification().address())
            .filter(
                address ->
                    address.municipality() != null
                        || address.deso() != null
                        || address.property() != null)
            .toList());
  }

  /**
   * It goes by all that is known now, whichever day is asked about. A protection that is held
   * counts too: someone who has emigrated needs it no less.
   */
  public static boolean isProtected(History history) {
    Timeline timeline = history.knownBy(LocalDate.MAX);
    Set<String> effective =
        Stream.concat(
                timeline.steps().stream().map(step -> step.notification().id()),
                timeline.findings().stream()
                    .filter(finding -> finding.rule().holds())
                    .map(Finding::id))
            .collect(Collectors.toSet());
    return Boolean.TRUE.equals(timeline.on(LocalDate.MAX).personal().isProtected())
        || history.entries().stream()
            .filter(entry -> entry.withdrawn() == null)
            .map(KnownNotification::notification)
            .filter(each -> effective.contains(each.id()) && each.personal().isProtected() != null)
            .max(Comparator.comparing(Notification::date).thenComparing(Notification::notified))
            .map(latest -> latest.personal().isProtected())
            .orElse(false);
  }

  /** Whether anything may be left out. */
  public boolean applies() {
    return own || !relatives.isEmpty();
  }

  /** Whether a field with this text is left out of a state or a notification with this address. */
  public boolean hides(Field field, String text, Address address) {
    if (LINKS.contains(field)) {
      return own || relatives.contains(text);
    }
    return PLACES.contains(field)
        && (own || theirAddresses.stream().anyMatch(theirs -> mayBeSame(address, theirs)));
  }

  /**
   * Whether an id is left out. One that popreg has made is a hash of the content, from which an
   * address could be found by trying them all.
   */
  public boolean hidesId(String id) {
    return applies() && ContentId.mayBe(id);
  }

  /** The most precise part that both have decides. A municipality's code may have been changed. */
  private static boolean mayBeSame(Address one, Address other) {
    return Stream.<Function<Address, @Nullable String>>of(
            Address::property, Address::deso, Address::municipality)
        .filter(part -> part.apply(one) != null && part.apply(other) != null)
        .findFirst()
        .map(part -> requireNonNull(part.apply(one)).equalsIgnoreCase(part.apply(other)))
        .orElse(true);
  }
}
