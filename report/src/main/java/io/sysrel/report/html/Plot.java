package io.sysrel.report.html;

import java.util.ArrayList;
import java.util.List;

/** A chart with two axes. Marks are given in the axes' units, and styled by class. */
public final class Plot {

    public static final double CHARACTER_WIDTH = 6.8;

    private final Element svg;
    private final Axis horizontal;
    private final Axis vertical;
    private final double left;
    private final double right;
    private final double top = 8;
    private final double bottom;

    public Plot(String description, int width, int height, Axis horizontal, Axis vertical) {
        this.svg = canvas("svg.chart", description, width, height);
        this.horizontal = horizontal;
        this.vertical = vertical;
        this.left = 28 + CHARACTER_WIDTH * Math.max(1, widest(vertical));
        this.right = width - 16.0;
        this.bottom = height - (horizontal.label().isEmpty() ? 10.0 : 40.0);
        drawAxes(height);
    }

    public static Element canvas(String selector, String description, double width, double height) {
        return Element.of(selector)
                .set("viewBox", "0 0 " + Format.coordinate(width) + " " + Format.coordinate(height))
                .set("width", width)
                .set("role", "img")
                .set("aria-label", description);
    }

    public static Element label(String selector, String text, double x, double y) {
        return Element.of(selector, text).set("x", x).set("y", y);
    }

    public Element svg() {
        return svg;
    }

    /** A point as a path writes it. */
    public String at(double x, double y) {
        return Format.coordinate(x(x)) + " " + Format.coordinate(y(y));
    }

    /** A path through points, each an x and a y. */
    public String through(List<double[]> points) {
        StringBuilder path = new StringBuilder();
        points.forEach(point -> path.append(path.isEmpty() ? "M" : "L").append(at(point[0], point[1])));
        return path.toString();
    }

    public void path(String classes, String path) {
        if (!path.isEmpty()) {
            svg.add(Element.of("path." + classes).set("d", path));
        }
    }

    /** A band between two values at each of some ascending places, each given as the place, the lower and the upper value. */
    public void band(List<double[]> places) {
        List<double[]> outline = new ArrayList<>();
        for (double[] place : places) {
            outline.add(new double[] {place[0], place[2]});
            outline.add(0, new double[] {place[0], place[1]});
        }
        path("band", through(outline) + "Z");
    }

    /** The outline of bars that divide a range evenly. */
    public void histogram(String classes, double from, double to, double[] heights) {
        double width = (to - from) / heights.length;
        List<double[]> outline = new ArrayList<>(List.of(new double[] {from, 0}));
        for (int k = 0; k < heights.length; k++) {
            outline.add(new double[] {from + k * width, heights[k]});
            outline.add(new double[] {from + (k + 1) * width, heights[k]});
        }
        outline.add(new double[] {to, 0});
        path(classes, through(outline) + "Z");
    }

    public void horizontalLine(String classes, double y) {
        path(classes, "M" + at(horizontal.from(), y) + "L" + at(horizontal.to(), y));
    }

    public void verticalLine(String classes, double x) {
        path(classes, "M" + at(x, vertical.from()) + "L" + at(x, vertical.to()));
    }

    public void dot(String classes, double x, double y, double radius, String tooltip) {
        svg.add(Element.of("circle." + classes)
                .set("cx", x(x))
                .set("cy", y(y))
                .set("r", radius)
                .add(Element.of("title", tooltip)));
    }

    private double x(double value) {
        return left + (right - left) * horizontal.share(value);
    }

    private double y(double value) {
        return bottom - (bottom - top) * vertical.share(value);
    }

    private void drawAxes(int height) {
        StringBuilder grid = new StringBuilder();
        for (double tick : vertical.ticks()) {
            grid.append("M").append(at(horizontal.from(), tick)).append("L").append(at(horizontal.to(), tick));
            svg.add(label("text.end", vertical.text(tick), left - 6, y(tick) + 4));
        }
        double room = CHARACTER_WIDTH * (widest(horizontal) + 1);
        double free = Double.NEGATIVE_INFINITY;
        for (double tick : horizontal.ticks()) {
            grid.append("M").append(at(tick, vertical.from())).append("L").append(at(tick, vertical.to()));
            if (x(tick) >= free && x(tick) + room / 2 < right + 20) {
                svg.add(label("text.middle", horizontal.text(tick), x(tick), bottom + 16));
                free = x(tick) + room;
            }
        }
        path("grid", grid.toString());
        path(
                "axis",
                "M" + at(horizontal.from(), vertical.to()) + "L" + at(horizontal.from(), vertical.from()) + "L"
                        + at(horizontal.to(), vertical.from()));
        svg.add(label("text.middle.name", Format.shortened(horizontal.label(), 40), (left + right) / 2, height - 5.0));
        svg.add(label("text.middle.name", Format.shortened(vertical.label(), 32), -(top + bottom) / 2, 12)
                .set("transform", "rotate(-90)"));
    }

    private static int widest(Axis axis) {
        return axis.ticks().stream()
                .mapToInt(tick -> axis.text(tick).length())
                .max()
                .orElse(0);
    }

    /** One quantity against another that should equal it, on the same range, with the diagonal. */
    public static Plot parity(String description, int width, int height, Axis range, String vertical) {
        Plot plot = new Plot(description, width, height, range, Axis.between(vertical, range.from(), range.to()));
        plot.path("diagonal", "M" + plot.at(range.from(), range.from()) + "L" + plot.at(range.to(), range.to()));
        return plot;
    }
}
