package popreg.intake;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.intake.tabular.Row;
import popreg.intake.tabular.TableFile;
import popreg.intake.tabular.TableSource;
import popreg.intake.values.Synonyms;
import popreg.register.IdentityNumber;
import popreg.register.NotificationType;
import popreg.register.RefusedException;
import popreg.register.spelling.NormalText;

/**
 * Tells the summaries and notes that come along in a workbook, an archive or a directory from
 * tables of records. Those must never be passed over, even if popreg cannot read them.
 */
final class SummaryTableFilter {
  private static final int SAMPLED_ROWS = 30;

  /** The heading of a column that counts or sums, as a key. */
  private static final Pattern AGGREGATE =
      Pattern.compile(
          "(antal|count|number|summa|sum|total|medel|average|mean|andel|share).*|n|personer|persons|folkmangd|population|freq|frequency");

  private static final Set<String> OF_RECORDS =
      Stream.concat(InputKind.NOTIFICATIONS.columns().stream(), InputKind.FACTS.columns().stream())
          .collect(Collectors.toUnmodifiableSet());

  private SummaryTableFilter() {}

  /** Why the table would be refused if it came alone, or empty if it is a table of records. */
  static Optional<RefusedException> whyUnwanted(TableSource source) throws IOException {
    try (TableFile table = source.open()) {
      try {
        return isSummary(table, InputKind.of(table))
            ? Optional.of(
                source.refusal(
                    "it counts people by place, and is no table of regions. Remove the counts if it is."))
            : Optional.empty();
      } catch (RefusedException ofNoKind) {
        return isSummaryOrText(table) ? Optional.of(ofNoKind) : Optional.empty();
      }
    }
  }

  /** Whether a table of no known kind is a summary or a text, judged by its first rows. */
  private static boolean isSummaryOrText(TableFile table) throws IOException {
    long known = table.names().stream().distinct().filter(OF_RECORDS::contains).count();
    if (known >= 2 && (table.names().contains("person") || !hasAggregate(table))) {
      return false;
    }
    List<String> cells = table.headings();
    for (int i = 0; i < SAMPLED_ROWS; i++) {
      if (isRecord(cells, !hasAggregate(table))) {
        return false;
      }
      Row row = table.next();
      if (row == null) {
        break;
      }
      cells = row.cells();
    }
    return true;
  }

  /**
   * A pivot table by county and municipality has the columns of a table of regions, and none of its
   * content.
   */
  private static boolean isSummary(TableFile table, InputKind kind) {
    return kind == InputKind.REGIONS
        && hasAggregate(table)
        && !table.has("name")
        && !table.has("area");
  }

  private static boolean hasAggregate(TableFile table) {
    return table.headings().stream()
        .anyMatch(heading -> AGGREGATE.matcher(NormalText.key(heading)).matches());
  }

  /** Whether the row has an identity number, or a type of notification among other cells. */
  private static boolean isRecord(List<String> cells, boolean byType) {
    UnaryOperator<String> types = Synonyms.values("type");
    List<String> trimmed = cells.stream().map(NormalText::trim).toList();
    return trimmed.stream().anyMatch(cell -> !IdentityNumber.readings(cell).isEmpty())
        || (byType
            && cells.size() > 2
            && trimmed.stream().anyMatch(cell -> cell.matches("\\d[\\d./-]{6,}.*"))
            && trimmed.stream()
                .map(types)
                .anyMatch(
                    word ->
                        Stream.of(NotificationType.values())
                            .anyMatch(type -> type.code().equals(word))));
  }
}
