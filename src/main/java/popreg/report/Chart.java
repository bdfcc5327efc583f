package popreg.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** A plot as inline SVG, so that the report needs no script and prints as it looks. */
final class Chart {
  private static final int WIDTH = 520;
  private static final int LEFT = 72;
  private static final int LETTER_WIDTH = 8;
  private static final int FEWEST_LETTERS_OF_ROOM = 22;
  private static final int ROW_HEIGHT = 32;
  private static final int FEWEST_ROWS_OF_ROOM = 7;

  /** Enough for the larger type of a printed page. */
  private static final int DIGIT_WIDTH = 10;

  private static final int RIGHT = 32;
  private static final int TOP = 26;
  private static final int BOTTOM = 42;

  /** The values that an axis spans, and those at which it is labelled. */
  record Axis(double min, double max, List<Double> ticks, DoubleFunction<String> label) {

    /** An axis that covers the values, from one round whole number to another. */
    static Axis covering(long low, long high, DoubleFunction<String> label) {
      long step = roundStep((high - low) / 6.0);
      long min = Math.floorDiv(low, step) * step;
      long max = Math.max(min + step, -Math.floorDiv(-high, step) * step);
      return every(step, min, max, label);
    }

    /** An axis that is labelled at each multiple of the step. */
    static Axis every(long step, long min, long max, DoubleFunction<String> label) {
      List<Double> ticks = new ArrayList<>();
      for (long tick = min + Math.floorMod(-min, step); tick <= max; tick += step) {
        ticks.add((double) tick);
      }
      return new Axis((double) min, (double) max, ticks, label);
    }

    /** The least of 1, 2, 5, 10, 20 and so on that is at least the number. */
    static long roundStep(double least) {
      for (long power = 1; ; power *= 10) {
        for (int digit : new int[] {1, 2, 5}) {
          if (digit * power >= least) {
            return digit * power;
          }
        }
      }
    }

    double share(double value) {
      return (value - min) / (max - min);
    }
  }

  /** A point in the axes' own units. */
  record Point(double x, double y) {}

  private final Axis across;
  private final Axis up;
  private final int height;
  private final int left;
  private final Element svg = new Element("svg");

  Chart(String description, Axis across, Axis up, int height) {
    this(
        description,
        across,
        up,
        height,
        Math.max(LEFT, DIGIT_WIDTH * up.label().apply(up.max()).length()));
  }

  /** A chart with a named row at each whole number from 0, downwards. */
  static Chart ofRows(String description, Axis across, List<String> names) {
    List<Double> rows = IntStream.range(0, names.size()).mapToObj(row -> (double) row).toList();
    Axis down = new Axis(names.size() - 0.5, -0.5, rows, row -> names.get((int) row));
    return new Chart(
        description,
        across,
        down,
        TOP + BOTTOM + ROW_HEIGHT * Math.max(names.size(), FEWEST_ROWS_OF_ROOM),
        Math.min(
            WIDTH / 2,
            LETTER_WIDTH
                * names.stream()
                    .mapToInt(String::length)
                    .reduce(FEWEST_LETTERS_OF_ROOM, Math::max)));
  }

  private Chart(String description, Axis across, Axis up, int height, int left) {
    this.left = left;
    this.across = across;
    this.up = up;
    this.height = height;
    svg.attr("viewBox", "0 0 " + WIDTH + " " + height)
        .attr("role", "img")
        .attr("aria-label", description);
    for (double tick : up.ticks()) {
      line(
          List.of(new Point(across.min(), tick), new Point(across.max(), tick)),
          tick == 0 && up.min() < up.max() ? "zero" : "grid");
      text(left - 8, y(tick) + 4, "end", up.label().apply(tick));
    }
    for (double tick : across.ticks()) {
      svg.appendElement("path")
          .addClass("zero")
          .attr("d", "M" + pixels(x(tick)) + " " + (height - BOTTOM) + "v4");
      text(x(tick), height - BOTTOM + 17, "middle", across.label().apply(tick));
    }
  }

  Chart titled(String acrossTitle, String upTitle) {
    text((left + WIDTH - RIGHT) / 2.0, height - 5, "middle", acrossTitle);
    text(left, 12, "start", upTitle);
    return this;
  }

  void line(List<Point> points, String style) {
    svg.appendElement("polyline").addClass(style).attr("points", path(points));
  }

  /** The band between two lines that run the same way. */
  void band(List<Point> lower, List<Point> upper, String hint) {
    List<Point> outline = new ArrayList<>(upper);
    Collections.reverse(outline);
    outline.addAll(lower);
    svg.appendElement("polygon")
        .addClass("band")
        .attr("points", path(outline))
        .appendElement("title")
        .text(hint);
  }

  private String path(List<Point> points) {
    return points.stream()
        .map(p -> pixels(x(p.x())) + "," + pixels(y(p.y())))
        .collect(Collectors.joining(" "));
  }

  /** The rectangle between two corners, with a hint that shows under the pointer. */
  void bar(Point one, Point other, String style, String hint) {
    svg.appendElement("rect")
        .addClass(style)
        .attr("x", pixels(Math.min(x(one.x()), x(other.x()))))
        .attr("y", pixels(Math.min(y(one.y()), y(other.y()))))
        .attr("width", pixels(Math.abs(x(one.x()) - x(other.x()))))
        .attr("height", pixels(Math.abs(y(one.y()) - y(other.y()))))
        .appendElement("title")
        .text(hint);
  }

  Element dot(Point at, String hint) {
    Element dot =
        svg.appendElement("circle")
            .attr("cx", pixels(x(at.x())))
            .attr("cy", pixels(y(at.y())))
            .attr("r", "3");
    dot.appendElement("title").text(hint);
    return dot;
  }

  /** A text just to the right of the point. */
  void label(Point at, String text) {
    text(x(at.x()) + 5, y(at.y()) + 4, "start", text);
  }

  Element element() {
    return svg;
  }

  private void text(double x, double y, String anchor, String text) {
    svg.appendElement("text")
        .attr("x", pixels(x))
        .attr("y", pixels(y))
        .attr("text-anchor", anchor)
        .text(text);
  }

  private double x(double value) {
    return snapped(left + across.share(value) * (WIDTH - left - RIGHT));
  }

  private double y(double value) {
    return snapped(height - BOTTOM - up.share(value) * (height - BOTTOM - TOP));
  }

  /** Rounded before sizes are taken, so that bars that touch leave no hairline between them. */
  private static double snapped(double pixels) {
    return Math.round(pixels * 10) / 10.0;
  }

  private static String pixels(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
