package popreg.intake.tabular;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import popreg.intake.values.Synonyms;
import popreg.register.BadValueException;
import popreg.register.IdentityNumber;
import popreg.register.RefusedException;
import popreg.register.spelling.CellValue;
import popreg.register.spelling.MissingValues;
import popreg.register.spelling.NormalText;

/**
 * An open table. It finds the header, and gives each cell under our column's name and in our
 * spelling.
 */
public final class TableFile implements AutoCloseable {
  static final int MAX_COLUMNS = 1000;

  /** What {@code rejected.csv} has before each row's own cells. */
  private static final List<String> REJECTION_COLUMNS = List.of("file", "line", "reason");

  private static final Pattern FOOTNOTE =
      Pattern.compile(
          "(?is)(#|[-+=]{3,}$|\\(\\d+ rows?( affected)?\\)$|(källa|source|notes?|anm|anmärkning)\\b).*");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)[(\\[]?(kr|sek|antal|st|km2|km²|år|hp|personer|number|persons|years)[)\\]]?|-+");
  private static final Pattern GUARDED_FORMULA = Pattern.compile("^'(?=\\s*[=+\\-@])");
  private static final Pattern WIDTH_FAULT =
      Pattern.compile("the row has (\\d{1,6}) fields and the header (\\d{1,6})");

  private final TableSource source;
  private final RowReader rows;
  private final long headerLine;
  private final List<String> header;

  /** Our name for each of the header's, and then those of the mapping's fixed columns. */
  private final List<String> names = new ArrayList<>();

  private final boolean rejections;
  private Row.Reader reader;

  TableFile(TableSource source, RowReader rows) throws IOException {
    this.source = source;
    this.rows = rows;
    Row first = rows.header(cells -> knownNames(cells, source.mapping()));
    if (first == null) {
      throw refusal("it is empty. It needs at least a header row.");
    }
    if (first.cells().size() > MAX_COLUMNS) {
      throw refusal(
          "it has more than " + MAX_COLUMNS + " columns. Remove those that are not needed.");
    }
    headerLine = first.line();
    header = first.cells().stream().map(NormalText::trim).toList();
    rejections = header.stream().map(TableFile::plain).toList().containsAll(REJECTION_COLUMNS);
    name();
    reader = CellReader.plain(this);
  }

  /** Has the rows that follow read for a register. */
  public void readBy(CellReader cells) {
    reader = cells;
  }

  private static String plain(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
  }

  /**
   * The column that a heading stands for, and its rank: the mapping's word goes first, then ours,
   * then the others.
   */
  private static Optional<Map.Entry<String, Integer>> meaning(String heading, Mapping mapping) {
    return Optional.ofNullable(mapping.columns().get(NormalText.key(heading)))
        .map(column -> Map.entry(column, -1))
        .or(() -> Synonyms.column(heading));
  }

  public static Optional<String> columnOf(String heading, Mapping mapping) {
    return meaning(heading, mapping).map(Map.Entry::getKey);
  }

  static int knownNames(List<String> cells, Mapping mapping) {
    List<String> headings = cells.stream().map(NormalText::trim).map(TableFile::plain).toList();
    if (headings.containsAll(Mapping.HEADER) || headings.containsAll(PerturbationFile.HEADER)) {
      return RowReader.SURE_HEADER;
    }
    return (int)
        cells.stream()
            .limit(MAX_COLUMNS)
            .flatMap(cell -> meaning(NormalText.trim(cell), mapping).stream())
            .map(Map.Entry::getKey)
            .distinct()
            .count();
  }

  /**
   * Of two names for one column the likelier is read, except in rejected rows, which come from
   * several files.
   */
  private void name() {
    List<Optional<Map.Entry<String, Integer>>> meanings =
        header.stream().map(heading -> meaning(heading, source.mapping())).toList();
    Map<String, Integer> best = new HashMap<>();
    meanings.forEach(
        meaning ->
            meaning.ifPresent(known -> best.merge(known.getKey(), known.getValue(), Math::min)));
    for (int i = 0; i < header.size(); i++) {
      String heading = header.get(i);
      names.add(
          meanings
              .get(i)
              .map(
                  known ->
                      rejections || known.getValue().equals(best.get(known.getKey()))
                          ? known.getKey()
                          : "other " + heading)
              .orElse(plain(heading)));
    }
    source.mapping().fixed().keySet().stream()
        .filter(column -> !names.contains(column))
        .forEach(names::add);
  }

  public TableSource source() {
    return source;
  }

  public List<String> names() {
    return names;
  }

  /** The header's cells as they came. */
  public List<String> headings() {
    return header;
  }

  /** The cell as it came, or the mapping's fixed value. */
  String written(Row row, int position) {
    if (position >= header.size()) {
      return requireNonNull(source.mapping().fixed().get(names.get(position)));
    }
    return !rejections
        ? row.raw(position)
        : IntStream.of(positions(Set.of(names.get(position))))
            .mapToObj(row::raw)
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .map(cell -> GUARDED_FORMULA.matcher(cell).replaceFirst(""))
            .orElse("");
  }

  public String displayName() {
    return source.displayName();
  }

  RefusedException refusal(String why) {
    return source.refusal(why);
  }

  /** Whether it is an exported {@code rejected.csv}, whose rows may be of several kinds. */
  public boolean isRejectionsExport() {
    return rejections;
  }

  /**
   * Refuses the file unless it has these columns. It does not quote the header, which may be data.
   */
  public void require(String kind, List<String> needed) {
    List<String> missing = needed.stream().filter(name -> !names.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw refusal(
          "this is not a file of "
              + kind
              + ": its header lacks the column"
              + (missing.size() > 1 ? "s " : " ")
              + String.join(", ", missing)
              + ". The header must name at least "
              + String.join(", ", needed)
              + "; --mapping can rename a column or fill one in.");
    }
  }

  /** The position of the column, or -1. */
  public int column(String name) {
    int position = names.indexOf(name);
    if (position != names.lastIndexOf(name) && !rejections) {
      throw refusal("the header has the column " + name + " twice. Remove or rename one.");
    }
    return position;
  }

  /** Whether the file itself has the column, as opposed to the mapping. */
  public boolean has(String name) {
    return column(name) >= 0 && column(name) < header.size();
  }

  /** The positions of those of the given columns that the file itself has. */
  public int[] positions(Set<String> columns) {
    return IntStream.range(0, header.size()).filter(i -> columns.contains(names.get(i))).toArray();
  }

  /** The header's names that are not among those given. */
  public List<String> otherColumns(Collection<String> known) {
    return IntStream.range(0, header.size())
        .filter(
            i ->
                !names.get(i).isEmpty()
                    && !known.contains(names.get(i))
                    && !names.get(i).equals(Mapping.IGNORE)
                    && !(rejections && REJECTION_COLUMNS.contains(names.get(i))))
        .mapToObj(header::get)
        .toList();
  }

  /** The format, where the header is, and which of these columns go by other names. */
  public String describe(Collection<String> known) {
    StringJoiner how =
        new StringJoiner("; ")
            .add(
                rows.describe()
                    + (headerLine > 1 ? ", with the header on line " + headerLine : ""));
    IntStream.range(0, names.size())
        .filter(
            i ->
                known.contains(names.get(i))
                    && (i >= header.size() || !plain(header.get(i)).equals(names.get(i))))
        .forEach(
            i ->
                how.add(
                    i < header.size()
                        ? CellValue.shownLabel(header.get(i)) + " is " + names.get(i)
                        : names.get(i) + " is fixed"));
    return how.toString();
  }

  /**
   * Other ids may pass for a number with lost zeros by chance, so the whole column must bear it
   * out.
   */
  public String swedishId(Row row, int column) {
    String text = row.cell(column);
    return IdentityNumber.withLostZeros(text)
        .filter(unused -> source.conventions().holdsIdentityNumbers())
        .orElse(text);
  }

  /**
   * A row that was rejected for its number of cells would pass as it stands in {@code
   * rejected.csv}.
   */
  public void checkCorrected(Row row) {
    if (!rejections) {
      return;
    }
    Matcher width = WIDTH_FAULT.matcher(row.raw(column("reason")));
    if (column("extra") >= 0 && !row.raw(column("extra")).isEmpty()) {
      throw new BadValueException("the row has cells under extra; move them to their columns");
    }
    if (width.lookingAt()
        && Integer.parseInt(width.group(1)) < Integer.parseInt(width.group(2))
        && row.isBlankFrom(REJECTION_COLUMNS.size() + Integer.parseInt(width.group(1)))) {
      throw new BadValueException(
          "the row was cut off, and is no longer than it was; once it is whole, empty its reason");
    }
  }

  public boolean hasLinesAboveHeader() {
    return headerLine > 1;
  }

  boolean hasUnquotedNa() {
    return rows.hasUnquotedNa();
  }

  public long bytesRead() {
    return rows.bytesRead();
  }

  /**
   * The next row; null at the end. A footnote is none, nor the header again where files have been
   * joined, nor a row of units or of missing values alone.
   */
  public @Nullable Row next() throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      boolean footnote =
          header.size() > 1 && row.isBlankFrom(1) && FOOTNOTE.matcher(row.raw(0)).matches();
      boolean again =
          row.raw(0).equals(header.get(0))
              && row.cells().stream().map(NormalText::trim).toList().equals(header);
      if (!footnote && !again && !hasNoData(row)) {
        return row.readBy(reader);
      }
    }
    return null;
  }

  private static boolean hasNoData(Row row) {
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.raw(i);
      if (!cell.isEmpty()
          && (Character.isDigit(cell.charAt(cell.length() - 1))
              || !(MissingValues.isMissing(cell) || UNIT.matcher(cell).matches()))) {
        return false;
      }
    }
    return row.fault() == null;
  }

  /**
   * The row's cells as they came, by the header's names. Any beyond the header are joined under
   * "extra".
   */
  public Map<String, String> labelled(Row row) {
    Map<String, String> labelled = new LinkedHashMap<>();
    List<String> cells = row.cells();
    for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
      String name = header.get(i);
      if (!rejections || !REJECTION_COLUMNS.contains(names.get(i))) {
        labelled.put(
            name.isEmpty() || labelled.containsKey(name) ? "column_" + (i + 1) : name,
            cells.get(i));
      }
    }
    if (!row.isBlankFrom(header.size())) {
      String separator = rows.separator();
      labelled.merge(
          "extra",
          String.join(separator, cells.subList(header.size(), cells.size())),
          (own, more) -> own + separator + more);
    }
    return labelled;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  /** The note on a file's unknown columns, if it has any. */
  public static Optional<String> unknownColumnsNote(String file, List<String> columns) {
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file
                + ": ignoring the unknown column"
                + (columns.size() > 1 ? "s " : " ")
                + String.join(", ", columns.stream().map(CellValue::shownLabel).toList())
                + ".");
  }
}
