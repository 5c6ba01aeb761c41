package org.pinchoff.math;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small dense least-squares problems. */
public final class LeastSquares {
    private LeastSquares() {}

    /** The x that minimises {@code |A·x − y|}; where several do, the shortest. */
    public static double[] solve(double[][] a, double[] y) {
        return Arrays.stream(pseudoInverse(a))
                .mapToDouble(row -> Vectors.dot(row, 0, y, 0, y.length))
                .toArray();
    }

    /** The Moore–Penrose inverse. */
    public static double[][] pseudoInverse(double[][] a) {
        DMatrixRMaj inverse = new DMatrixRMaj(a[0].length, a.length);
        CommonOps_DDRM.pinv(new DMatrixRMaj(a), inverse);
        return inverse.get2DData();
    }
}
