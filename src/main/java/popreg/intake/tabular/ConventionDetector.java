package popreg.intake.tabular;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.intake.values.DateOrder;
import popreg.intake.values.DateParser;
import popreg.intake.values.DecimalSign;
import popreg.intake.values.NumberParser;
import popreg.register.IdentityNumber;
import popreg.register.spelling.NormalText;

/**
 * What a table shows about how it is written, where one cell alone is ambiguous. Each question
 * reads the whole table once more, and is only asked of a file that has such a cell.
 */
public final class ConventionDetector {
  private static final int SAMPLED_IDS = 1000;
  private static final int FEWEST_IDS_FOR_PROOF = 3;

  private final TableSource source;
  private @Nullable Set<DateOrder> dateOrders;
  private @Nullable Set<DecimalSign> signs;
  private @Nullable Boolean identityNumbers;
  private @Nullable Boolean naIsMissing;

  ConventionDetector(TableSource source) {
    this.source = source;
  }

  /** Gives the test each whole row, until it returns false. */
  private void read(Function<TableFile, Predicate<Row>> goOn) {
    try (TableFile file = source.open()) {
      Predicate<Row> test = goOn.apply(file);
      Row row = file.next();
      while (row != null && (row.fault() != null || test.test(row))) {
        row = file.next();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the action each cell of these columns, with its position. */
  private void forEachCell(Set<String> columns, ObjIntConsumer<String> action) {
    read(
        file -> {
          int[] positions = file.positions(columns);
          return row -> {
            IntStream.of(positions)
                .forEach(position -> action.accept(NormalText.of(row.raw(position)), position));
            return true;
          };
        });
  }

  /** The user's, or the one that the file's own dates prove. It is never guessed. */
  DateOrder dateOrder(long line) {
    DateOrder given = source.mapping().dateOrder();
    if (given != null) {
      return given;
    }
    if (dateOrders == null) {
      Set<DateOrder> proven = new HashSet<>();
      forEachCell(
          CellReader.DATES, (text, position) -> DateParser.provenBy(text).ifPresent(proven::add));
      dateOrders = proven;
    }
    if (dateOrders.size() != 1) {
      throw source.refusal(
          line,
          (dateOrders.isEmpty()
                  ? "its dates may have the day or the month first, and none shows which."
                  : "some of its dates have the day first, and some the month.")
              + " Give --date-order dmy or --date-order mdy.");
    }
    return dateOrders.iterator().next();
  }

  /** The one that the file's own numbers prove, if they do. */
  Optional<DecimalSign> decimalSign() {
    if (signs == null) {
      Map<Integer, NumberParser.Evidence> columns = new HashMap<>();
      forEachCell(
          CellReader.NUMBERS,
          (text, position) ->
              columns.computeIfAbsent(position, unused -> new NumberParser.Evidence()).add(text));
      signs =
          columns.values().stream()
              .flatMap(column -> column.signs().stream())
              .collect(Collectors.toSet());
    }
    return only(signs);
  }

  private static <T> Optional<T> only(@Nullable Set<T> found) {
    return found == null || found.size() != 1 ? Optional.empty() : found.stream().findAny();
  }

  /**
   * Whether nine in ten of the first rows' persons are Swedish numbers, with or without leading
   * zeros.
   */
  boolean holdsIdentityNumbers() {
    if (identityNumbers == null) {
      Set<String> ids = new HashSet<>();
      read(
          file ->
              row -> {
                ids.add(row.cell(file.column("person")));
                return ids.size() < SAMPLED_IDS;
              });
      long valid =
          ids.stream()
              .filter(
                  id ->
                      !IdentityNumber.readings(IdentityNumber.withLostZeros(id).orElse(id))
                          .isEmpty())
              .count();
      identityNumbers = valid >= FEWEST_IDS_FOR_PROOF && 10 * valid >= 9L * ids.size();
    }
    return identityNumbers;
  }

  /** Whether NA stands anywhere that Namibia cannot. */
  boolean writesNaForMissing() {
    if (naIsMissing == null) {
      NaDetector evidence = new NaDetector();
      read(file -> row -> !evidence.provesMissing(file, row));
      naIsMissing = evidence.suggestsMissing();
    }
    return naIsMissing;
  }

  /** What has been concluded so far, in a few words each. */
  public List<String> conclusions() {
    return Stream.of(
            only(dateOrders)
                .map(
                    order ->
                        "its dates show that the "
                            + (order == DateOrder.DMY ? "day" : "month")
                            + " comes first"),
            only(signs).map(sign -> "its numbers show that the decimal sign is a " + sign.code()))
        .flatMap(Optional::stream)
        .toList();
  }
}
