package popreg.web.px;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import popreg.publish.table.Category;
import popreg.register.Coded;

/**
 * A table that can be selected from.
 *
 * @param own its variables before the contents and the time, which all tables end with
 * @param reader fills in at least the cells that are selected
 */
record Cube(
    String id,
    String title,
    List<Axis> own,
    List<Content> contents,
    Axis time,
    List<String> notes,
    Consumer<Cells> reader) {
  /** One kind of figure. */
  record Content(String code, String unit, int decimals) {
    static List<Content> counts(String unit, Stream<? extends Coded> kinds) {
      return kinds.map(kind -> new Content(kind.code(), unit, 0)).toList();
    }
  }

  List<Axis> axes() {
    Axis kinds =
        new Axis(
                Axis.CONTENTS,
                "contents",
                contents.stream()
                    .map(content -> new Category(content.code, content.code.replace('_', ' ')))
                    .toList(),
                null,
                List.of())
            .shown();
    return Stream.concat(own.stream(), Stream.of(kinds, time)).toList();
  }

  /** By its code, in any letter case. */
  Axis axis(String name) {
    return axes().stream()
        .filter(axis -> axis.id().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.badRequest(
                    "The table has no variable '"
                        + name
                        + "'. It has "
                        + axes().stream().map(Axis::id).collect(Collectors.joining(", "))
                        + "."));
  }

  Content content(String code) {
    return contents.stream().filter(content -> content.code.equals(code)).findFirst().orElseThrow();
  }
}
