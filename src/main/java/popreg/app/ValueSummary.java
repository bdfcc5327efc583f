package popreg.app;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import popreg.intake.values.NumberParser;
import popreg.register.spelling.CellValue;
import popreg.report.answer.Answer;
import popreg.tables.Words;

/** What was made of one file's values, for {@code check} to show. */
public final class ValueSummary {
  private static final Set<String> CODED =
      Set.of(
          "type",
          "sex",
          "birth_country",
          "citizenship",
          "country",
          "civil_status",
          "grounds",
          "protected",
          "municipality",
          "deso",
          "address_type",
          "education",
          "employed",
          "studying",
          "job_seeker",
          "commuter",
          "tenure",
          "county",
          "year",
          "month",
          "age",
          "setting");
  private static final Set<String> DATES =
      Set.of("date", "notified", "birth_date", "immigration_date");
  private static final Set<String> AMOUNTS =
      Set.of("income", "capital_income", "credits", "asylum_seekers", "area");
  private static final int COMMONEST = 8;

  /** An amount of ten digits or more may be an identity number in the wrong column. */
  private static final double LEAST_IDENTITY_NUMBER = 1e9;

  /** For each column. Sweden has about 6,000 DeSO areas. */
  private static final int MOST_COUNTED = 20_000;

  private record Reading(String written, String read, boolean doubtful) {}

  private final Map<String, Map<Reading, Long>> columns = new LinkedHashMap<>();
  private final Map<String, String[]> ranges = new LinkedHashMap<>();

  /** Of ids, homes, dates and amounts only the words for a missing value are listed. */
  void add(String column, String written, CellValue value) {
    String read = value.text();
    if (CODED.contains(column) || (read.isEmpty() && !written.isEmpty())) {
      Map<Reading, Long> counts = columns.computeIfAbsent(column, unused -> new LinkedHashMap<>());
      Reading reading = new Reading(written, read, value.doubt() != null);
      if (counts.size() < MOST_COUNTED || counts.containsKey(reading)) {
        counts.merge(reading, 1L, Long::sum);
      }
    } else if (DATES.contains(column)
        && read.length() == 10
        && read.charAt(4) == '-'
        && read.charAt(7) == '-') {
      // A whole birth date is most of an identity number.
      widen(
          column,
          column.equals("birth_date") ? read.substring(0, 4) : read,
          Comparator.naturalOrder());
    } else if (AMOUNTS.contains(column)
        && Math.abs(NumberParser.parse(read).orElse(Double.NaN)) < LEAST_IDENTITY_NUMBER) {
      widen(
          column,
          new BigDecimal(read).toPlainString(),
          Comparator.comparingDouble(Double::parseDouble));
    }
  }

  private void widen(String column, String value, Comparator<String> order) {
    String[] range = ranges.computeIfAbsent(column, unused -> new String[] {value, value});
    range[0] = order.compare(value, range[0]) < 0 ? value : range[0];
    range[1] = order.compare(value, range[1]) > 0 ? value : range[1];
  }

  /** For each column the commonest values, and then all others that are doubtful. */
  public void addTo(Answer answer, ObjectNode file) {
    ObjectNode values = file.putObject("values");
    columns.forEach(
        (column, counts) -> {
          List<Map.Entry<Reading, Long>> sorted =
              counts.entrySet().stream()
                  .sorted(Map.Entry.<Reading, Long>comparingByValue().reversed())
                  .toList();
          ArrayNode listed = values.putArray(column);
          StringJoiner line = new StringJoiner(", ");
          for (int i = 0; i < sorted.size(); i++) {
            Reading reading = sorted.get(i).getKey();
            if (i < COMMONEST || reading.doubtful()) {
              listed
                  .addObject()
                  .put("written", CellValue.shown(reading.written()))
                  .put("read", reading.read().isEmpty() ? null : CellValue.shown(reading.read()))
                  .put("rows", sorted.get(i).getValue())
                  .put("doubtful", reading.doubtful());
              line.add(describe(reading) + " (" + Words.count(sorted.get(i).getValue()) + ")");
            }
          }
          int others = sorted.size() - listed.size();
          answer.line(
              "  " + column, line + (others > 0 ? ", and " + Words.count(others) + " more" : ""));
        });
    ObjectNode json = file.putObject("ranges");
    ranges.forEach(
        (column, range) -> {
          json.putObject(column).put("least", range[0]).put("greatest", range[1]);
          answer.line(
              "  " + column, range[0].equals(range[1]) ? range[0] : range[0] + " to " + range[1]);
        });
  }

  private static String describe(Reading reading) {
    String read = reading.read().isEmpty() ? "missing" : CellValue.shown(reading.read());
    return (reading.written().isEmpty() || reading.written().equals(reading.read())
            ? read
            : "'" + CellValue.shown(reading.written()) + "' as " + read)
        + (reading.doubtful() ? "?" : "");
  }
}
