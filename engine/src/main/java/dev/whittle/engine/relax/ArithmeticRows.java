package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.domain.Values;

/** The rows of arithmetic functions: their convex or concave side exactly, and the other side from the root bounds. */
final class ArithmeticRows {
    private static final int TANGENTS = 16;

    private final ColumnMap map;
    private final RowWriter writer;

    ArithmeticRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    /** The result is the greatest argument for the sign 1, and the least for -1. */
    void writeExtremum(int[] arguments, int result, int sign) {
        Affine extreme = map.valueOf(result).times(sign);
        long floor = Values.MIN;
        Affine rises = new Affine();
        for (int argument : arguments) {
            Affine value = map.valueOf(argument).times(sign);
            long least = sign > 0 ? map.min(argument) : -map.max(argument);
            writer.atMost(value, extreme);
            floor = Math.max(floor, least);
            rises.plus(value).plus(-least);
        }
        writer.atMost(extreme, rises.plus(floor));
    }

    void write(Absolute absolute) {
        Affine signed = map.valueOf(absolute.signed());
        Affine magnitude = map.valueOf(absolute.magnitude());
        writer.atMost(signed, magnitude);
        writer.atMost(signed.times(-1), magnitude);
        long min = map.min(absolute.signed());
        long max = map.max(absolute.signed());
        Affine secant =
                Affine.of(Math.abs(min)).times(max - min).plus(Math.abs(max) - Math.abs(min), signed.plus(-min));
        writer.atMost(magnitude.times(max - min), secant);
    }

    /** The envelope of McCormick (1976). A square gets the chords between neighbouring integers as well. */
    void writeProduct(int x, int y, int product) {
        if (map.isFixed(x) || map.isFixed(y)) {
            Affine result = map.valueOf(product);
            writer.define(result, aroundPoint(x, map.min(x), y, map.min(y), product));
            return;
        }
        writer.atMostZero(aroundPoint(x, map.min(x), y, map.min(y), product).times(-1));
        writer.atMostZero(aroundPoint(x, map.max(x), y, map.max(y), product).times(-1));
        writer.atMostZero(aroundPoint(x, map.min(x), y, map.max(y), product));
        writer.atMostZero(aroundPoint(x, map.max(x), y, map.min(y), product));
        if (x == y) {
            long step = 1 + (map.max(x) - map.min(x)) / TANGENTS;
            for (long value = map.min(x); value < map.max(x); value += step) {
                writer.atMostZero(aroundPoint(x, value, x, value + 1, product).times(-1));
            }
        }
    }

    void write(Power power) {
        if (map.isFixed(power.exponent()) && map.min(power.exponent()) == 2) {
            writeProduct(power.base(), power.base(), power.power());
        }
    }

    void write(Quotient quotient) {
        int dividend = quotient.dividend();
        if (map.isFixed(quotient.divisor())) {
            long divisor = map.min(quotient.divisor());
            long most = Math.abs(divisor) - 1;
            Affine rest = map.valueOf(dividend).plus(-divisor, map.valueOf(quotient.quotient()));
            writer.atMost(rest, Affine.of(map.max(dividend) > 0 ? most : 0));
            writer.atMost(Affine.of(map.min(dividend) < 0 ? -most : 0), rest);
        }
    }

    /** {@code (x - a) * (y - b)}, multiplied out. */
    private Affine aroundPoint(int x, long a, int y, long b, int product) {
        return map.valueOf(product)
                .plus(-b, map.valueOf(x))
                .plus(-a, map.valueOf(y))
                .plus(Math.multiplyExact(a, b));
    }
}
