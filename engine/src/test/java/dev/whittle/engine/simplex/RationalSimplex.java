package dev.whittle.engine.simplex;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The oracle: a dense dual simplex in exact fractions with Bland's rule, which shares no code with the product. */
final class RationalSimplex {
    private record Fraction(BigInteger top, BigInteger bottom) {
        static final Fraction ZERO = of(0);

        static Fraction of(double value) {
            BigDecimal exact = new BigDecimal(value);
            return reduced(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
        }

        static Fraction reduced(BigInteger top, BigInteger bottom) {
            BigInteger divisor = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
            return new Fraction(top.divide(divisor), bottom.divide(divisor));
        }

        Fraction minus(Fraction other) {
            return reduced(
                    top.multiply(other.bottom).subtract(other.top.multiply(bottom)), bottom.multiply(other.bottom));
        }

        Fraction times(Fraction other) {
            return reduced(top.multiply(other.top), bottom.multiply(other.bottom));
        }

        Fraction over(Fraction other) {
            return reduced(top.multiply(other.bottom), bottom.multiply(other.top));
        }

        int sign() {
            return top.signum();
        }
    }

    private RationalSimplex() {}

    /** The least cost, or nothing if the program is infeasible. */
    static OptionalDouble minimum(double[] costs, double[] lower, double[] upper, List<SparseRow> rows) {
        int count = costs.length;
        List<SparseRow> all = new ArrayList<>(rows);
        for (int column = 0; column < count; column++) {
            all.add(new SparseRow(new int[] {column}, new double[] {1}, lower[column], upper[column]));
        }
        // Each line is an affine function of the columns' distances from their cheaper bounds.
        List<Fraction[]> lines = new ArrayList<>();
        for (SparseRow row : all) {
            double[] dense = new double[count];
            for (int i = 0; i < row.columns().length; i++) {
                dense[row.columns()[i]] = row.coefficients()[i];
            }
            if (Double.isFinite(row.lower())) {
                lines.add(affine(dense, 1, row.lower(), costs, lower, upper));
            }
            if (Double.isFinite(row.upper())) {
                lines.add(affine(dense, -1, row.upper(), costs, lower, upper));
            }
        }
        lines.add(affine(costs, 1, 0, costs, lower, upper));
        return solve(lines, count);
    }

    private static Fraction[] affine(
            double[] dense, int sign, double side, double[] costs, double[] lower, double[] upper) {
        Fraction[] line = new Fraction[dense.length + 1];
        Fraction constant = Fraction.of(-sign * side);
        for (int column = 0; column < dense.length; column++) {
            boolean fromUpper = costs[column] < 0;
            line[column] = Fraction.of((fromUpper ? -sign : sign) * dense[column]);
            Fraction bound = Fraction.of(fromUpper ? upper[column] : lower[column]);
            constant = constant.minus(Fraction.of(-sign * dense[column]).times(bound));
        }
        line[dense.length] = constant;
        return line;
    }

    /** Minimises the last line while all others stay nonnegative. */
    private static OptionalDouble solve(List<Fraction[]> lines, int count) {
        Fraction[] cost = lines.get(lines.size() - 1);
        int[] names = new int[count + lines.size() - 1];
        Arrays.setAll(names, i -> i);
        while (true) {
            int leaving = -1;
            for (int line = 0; line < lines.size() - 1; line++) {
                if (lines.get(line)[count].sign() < 0
                        && (leaving < 0 || names[count + line] < names[count + leaving])) {
                    leaving = line;
                }
            }
            if (leaving < 0) {
                return OptionalDouble.of(new BigDecimal(cost[count].top)
                        .divide(new BigDecimal(cost[count].bottom), MathContext.DECIMAL64)
                        .doubleValue());
            }
            Fraction[] row = lines.get(leaving);
            int entering = -1;
            for (int column = 0; column < count; column++) {
                if (row[column].sign() > 0) {
                    int order = entering < 0
                            ? -1
                            : cost[column]
                                    .over(row[column])
                                    .minus(cost[entering].over(row[entering]))
                                    .sign();
                    entering = order < 0 || (order == 0 && names[column] < names[entering]) ? column : entering;
                }
            }
            if (entering < 0) {
                return OptionalDouble.empty();
            }
            exchange(lines, leaving, entering);
            int name = names[entering];
            names[entering] = names[count + leaving];
            names[count + leaving] = name;
        }
    }

    private static void exchange(List<Fraction[]> lines, int leaving, int entering) {
        Fraction[] row = lines.get(leaving);
        Fraction pivot = row[entering];
        row[entering] = Fraction.of(-1);
        Arrays.setAll(row, column -> Fraction.ZERO.minus(row[column]).over(pivot));
        for (int index = 0; index < lines.size(); index++) {
            Fraction[] line = lines.get(index);
            if (index != leaving && line[entering].sign() != 0) {
                Fraction factor = Fraction.ZERO.minus(line[entering]);
                line[entering] = Fraction.ZERO;
                Arrays.setAll(line, column -> line[column].minus(factor.times(row[column])));
            }
        }
    }
}
