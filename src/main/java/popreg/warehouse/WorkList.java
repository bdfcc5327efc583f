package popreg.warehouse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.BadValueException;
import popreg.register.Coded;
import popreg.register.Concealment;
import popreg.register.Field;
import popreg.register.Finding;
import popreg.register.Origin;
import popreg.register.Rejection;
import popreg.register.RejectionReason;
import popreg.register.Rule;

/**
 * The findings and rejections that a filter leaves.
 *
 * @param findingCounts how many there are of each rule, also beyond the limit
 * @param findings by person and id
 * @param rejections by file and line
 */
public record WorkList(
    Map<Rule, Long> findingCounts,
    Map<RejectionReason, Long> rejectionCounts,
    List<Item> findings,
    List<Rejection> rejections) {

  /** The effect of a rejection, beside those of the findings. */
  public static final String REJECTED = "rejected";

  /** Persons in one query. */
  private static final int BATCH = 1000;

  /**
   * What to list. An empty list and a null leave everything.
   *
   * @param rules codes of findings' rules, and of reasons for rejection
   * @param limit of the findings, and of the rejections
   * @param showProtected whether to give what a protected identity hides
   */
  public record Filter(
      List<String> rules,
      List<String> effects,
      @Nullable Long delivery,
      @Nullable String person,
      int limit,
      boolean showProtected) {

    public static final List<String> RULES =
        Stream.<Coded>concat(Stream.of(Rule.values()), Stream.of(RejectionReason.values()))
            .map(Coded::code)
            .toList();
    public static final List<String> EFFECTS = List.of("held", "warning", REJECTED);

    /** Refuses a code that it does not know. */
    public Filter {
      check("rule", rules, RULES);
      check("effect", effects, EFFECTS);
    }

    private static void check(String name, List<String> given, List<String> known) {
      for (String code : given) {
        if (!known.contains(code)) {
          throw BadValueException.of(name, code, "one of " + String.join(", ", known));
        }
      }
    }

    public Filter about(@Nullable String id) {
      return new Filter(rules, effects, delivery, id, limit, showProtected);
    }

    private boolean leaves(Coded rule, String effect) {
      return (rules.isEmpty() || rules.contains(rule.code()))
          && (effects.isEmpty() || effects.contains(effect));
    }
  }

  /**
   * A finding.
   *
   * @param origin null if it is concealed, or the finding is about no single notification
   * @param concealment what a protected identity hides; a file's name may give a place away
   */
  public record Item(Finding finding, @Nullable Origin origin, Concealment concealment) {}

  public static WorkList of(Generation generation, Filter filter) {
    Map<Rule, Long> findingCounts = new EnumMap<>(Rule.class);
    List<Finding> findings = new ArrayList<>();
    Predicate<Finding> inDelivery = inDelivery(generation, filter);
    generation.forEachFinding(
        finding -> {
          if (filter.leaves(finding.rule(), finding.rule().effect())
              && (filter.person == null || filter.person.equals(finding.person()))
              && inDelivery.test(finding)) {
            findingCounts.merge(finding.rule(), 1L, Long::sum);
            if (findings.size() < filter.limit) {
              findings.add(finding);
            }
          }
        });
    Map<RejectionReason, Long> rejectionCounts = new EnumMap<>(RejectionReason.class);
    List<Rejection> rejections = new ArrayList<>();
    Consumer<Rejection> take =
        rejection -> {
          if (filter.leaves(rejection.code(), REJECTED)
              && (filter.person == null
                  || filter.person.equals(rejection.row().get(Field.PERSON.code())))) {
            rejectionCounts.merge(rejection.code(), 1L, Long::sum);
            if (rejections.size() < filter.limit) {
              rejections.add(rejection);
            }
          }
        };
    // A rejection names no one, unless it is found by its person.
    if (filter.person == null || concealed(generation, Set.of(filter.person), filter).isEmpty()) {
      if (filter.delivery == null) {
        generation.forEachRejection(take);
      } else {
        generation.forEachRejection(filter.delivery, take);
      }
    }
    List<Item> items = new ArrayList<>();
    inBatches(findings, batch -> items.addAll(items(generation, batch, filter)));
    return new WorkList(findingCounts, rejectionCounts, items, rejections);
  }

  private static <T> void inBatches(List<T> all, Consumer<List<T>> action) {
    for (int first = 0; first < all.size(); first += BATCH) {
      action.accept(all.subList(first, Math.min(all.size(), first + BATCH)));
    }
  }

  private static Set<String> concealed(Generation generation, Set<String> persons, Filter filter) {
    return filter.showProtected
        ? Set.of()
        : generation.protectedIdentities().concealedAmong(persons);
  }

  /** No delivery lists a concealed person, since its files may be those of one place. */
  private static Predicate<Finding> inDelivery(Generation generation, Filter filter) {
    Long delivery = filter.delivery;
    if (delivery == null) {
      return finding -> true;
    }
    Map<String, Set<String>> idsByPerson = new HashMap<>();
    generation
        .histories()
        .forEachPersonWithAFindingIn(
            delivery,
            person ->
                idsByPerson.put(
                    person.person(),
                    person.history().entries().stream()
                        .filter(entry -> entry.isHeldBy(delivery))
                        .map(entry -> entry.notification().id())
                        .collect(Collectors.toSet())));
    inBatches(
        List.copyOf(idsByPerson.keySet()),
        batch -> idsByPerson.keySet().removeAll(concealed(generation, Set.copyOf(batch), filter)));
    return finding -> idsByPerson.getOrDefault(finding.person(), Set.of()).contains(finding.id());
  }

  private static List<Item> items(Generation generation, List<Finding> findings, Filter filter) {
    Set<String> persons = findings.stream().map(Finding::person).collect(Collectors.toSet());
    Set<String> concealed = concealed(generation, persons, filter);
    Map<List<String>, Origin> origins = new HashMap<>();
    generation
        .histories()
        .forEachPersonOf(
            persons,
            person ->
                person
                    .origins()
                    .forEach(
                        (entry, origin) -> {
                          if (entry.withdrawn() == null) {
                            origins.put(
                                List.of(person.person(), entry.notification().id()), origin);
                          }
                        }));
    return findings.stream()
        .map(
            finding ->
                concealed.contains(finding.person())
                    ? new Item(finding, null, Concealment.OWN)
                    : new Item(
                        finding,
                        origins.get(List.of(finding.person(), finding.id())),
                        Concealment.NONE))
        .toList();
  }
}
