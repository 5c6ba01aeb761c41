package org.pinchoff.math;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** Triangles that fill the unit disc, or its image in the complex plane, and the contour lines of values on them. */
public final class DiscMesh {
    private final List<Complex> points;
    private final List<int[]> triangles;

    private DiscMesh(List<Complex> points, List<int[]> triangles) {
        this.points = List.copyOf(points);
        this.triangles = triangles;
    }

    /** A centre point and rings of 6, 12, 18, … points, so that all triangles are of about one size. */
    public static DiscMesh of(int rings) {
        List<Complex> points = new ArrayList<>(List.of(Complex.ZERO));
        List<int[]> triangles = new ArrayList<>();
        for (int ring = 1; ring <= rings; ring++) {
            for (int k = 0; k < 6 * ring; k++) {
                points.add(ComplexUtils.polar2Complex((double) ring / rings, Math.PI * k / (3 * ring)));
                int inner = k - k / ring;
                triangles.add(new int[] {index(ring, k), index(ring, k + 1), index(ring - 1, inner)});
                if (k % ring < ring - 1) {
                    triangles.add(new int[] {index(ring, k + 1), index(ring - 1, inner + 1), index(ring - 1, inner)});
                }
            }
        }
        return new DiscMesh(points, triangles);
    }

    /** The same triangles with each point moved. */
    public DiscMesh map(UnaryOperator<Complex> move) {
        return new DiscMesh(points.stream().map(move).toList(), triangles);
    }

    public List<Complex> points() {
        return points;
    }

    /**
     * The lines along which the values, one for each point, equal the level. A closed line ends on its first point.
     * Triangles with a value that is not finite are left out.
     */
    public List<List<Complex>> contour(double[] values, double level) {
        Map<Edge, List<Edge>> neighbours = new LinkedHashMap<>();
        for (int[] triangle : triangles) {
            List<Edge> crossed = crossedEdges(triangle, values, level);
            for (int i = 0; i < crossed.size(); i++) {
                neighbours
                        .computeIfAbsent(crossed.get(i), edge -> new ArrayList<>())
                        .add(crossed.get(1 - i));
            }
        }
        // Open lines first, each from one of its ends; what is left then is closed.
        List<Edge> starts = new ArrayList<>(neighbours.keySet());
        starts.sort(Comparator.comparingInt(
                edge -> neighbours.getOrDefault(edge, List.of()).size()));
        List<List<Complex>> lines = new ArrayList<>();
        for (Edge start : starts) {
            List<Edge> path = follow(start, neighbours);
            if (path.size() > 1) {
                lines.add(
                        path.stream().map(edge -> crossing(edge, values, level)).toList());
            }
        }
        return lines;
    }

    private static List<Edge> crossedEdges(int[] triangle, double[] values, double level) {
        List<Edge> crossed = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            int a = triangle[i];
            int b = triangle[(i + 1) % 3];
            if (!Double.isFinite(values[a])) {
                return List.of();
            }
            if ((values[a] < level) != (values[b] < level)) {
                crossed.add(new Edge(Math.min(a, b), Math.max(a, b)));
            }
        }
        return crossed;
    }

    /** Walks from edge to edge, using up the links. */
    private static List<Edge> follow(Edge start, Map<Edge, List<Edge>> neighbours) {
        List<Edge> path = new ArrayList<>(List.of(start));
        Edge at = start;
        List<Edge> onward = Objects.requireNonNull(neighbours.get(at));
        while (!onward.isEmpty()) {
            Edge next = onward.remove(0);
            onward = Objects.requireNonNull(neighbours.get(next));
            onward.remove(at);
            path.add(next);
            at = next;
        }
        return path;
    }

    private Complex crossing(Edge edge, double[] values, double level) {
        double share = (level - values[edge.a()]) / (values[edge.b()] - values[edge.a()]);
        return points.get(edge.a()).multiply(1 - share).add(points.get(edge.b()).multiply(share));
    }

    private static int index(int ring, int position) {
        return ring == 0 ? 0 : 1 + 3 * ring * (ring - 1) + position % (6 * ring);
    }

    private record Edge(int a, int b) {}
}
