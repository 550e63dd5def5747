package dev.whittle.engine.relax;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Expresses the model's variables, and their taking a value, in columns, which it makes when they are first needed.
 * Variables that are affine images of each other share their columns, as do a Boolean and the equality that it reifies.
 */
final class ColumnMap {
    /** {@code factor * variable + offset}, for a variable of the network. */
    private record Image(int variable, long factor, long offset) {}

    /** A domain up to this size gets an indicator for each value as soon as it has one. */
    private static final int ALWAYS_COMPLETED = 8;

    final Columns columns = new Columns();

    private final State root;
    private final int[] networkVariables;
    private final int objective;
    private final Map<Integer, Image> images = new HashMap<>();
    private final Map<Integer, Affine> reified = new HashMap<>();
    private final Map<Integer, Integer> ownColumns = new HashMap<>();
    private final Map<Integer, Map<Long, Integer>> indicators = new TreeMap<>();

    /** The objective, a variable of the network, always keeps a column of its own. */
    ColumnMap(State root, int[] networkVariables, int objective) {
        this.root = root;
        this.networkVariables = networkVariables;
        this.objective = objective;
    }

    long min(int variable) {
        return root.min(networkVariables[variable]);
    }

    long max(int variable) {
        return root.max(networkVariables[variable]);
    }

    long size(int variable) {
        return root.size(networkVariables[variable]);
    }

    boolean isFixed(int variable) {
        return min(variable) == max(variable);
    }

    boolean contains(int variable, long value) {
        return root.contains(networkVariables[variable], value);
    }

    IntSet domain(int variable) {
        return root.domain(networkVariables[variable]);
    }

    boolean isObjective(int variable) {
        return networkVariables[variable] == objective;
    }

    /** Whether some value of the variable has an indicator, or needs none. */
    boolean isEncoded(int variable) {
        int base = imageOf(networkVariables[variable]).variable();
        return size(variable) <= 2 || indicators.containsKey(base);
    }

    /** Whether indicators for all its values cost little. */
    boolean isSmall(int variable) {
        return size(variable) <= ALWAYS_COMPLETED;
    }

    /** Notes that {@code variable = factor * other + offset}, before any column exists. Says whether that is used. */
    boolean noteImage(int variable, long factor, int other, long offset) {
        int defined = networkVariables[variable];
        Image base = imageOf(networkVariables[other]);
        if (factor == 0 || defined == objective || defined == base.variable() || images.containsKey(defined)) {
            return false;
        }
        images.put(defined, compose(factor, offset, base));
        return true;
    }

    /** Notes that a Boolean is true just when a variable takes a value, or just when it does not. */
    void noteReified(int control, boolean equal, int variable, long value) {
        Image image = imageOf(networkVariables[control]);
        int base = image.variable();
        boolean isLiteral = Math.abs(image.factor()) == 1 && image.offset() == (image.factor() > 0 ? 0 : 1);
        boolean usable = isLiteral && isBinary(base) && base != objective && !ownColumns.containsKey(base);
        if (usable && !isBinary(imageOf(networkVariables[variable]).variable())) {
            Affine truth = takes(variable, value);
            reified.putIfAbsent(base, equal == (image.factor() > 0) ? truth : truth.not());
        }
    }

    /** The value of a variable, as a new sum. */
    Affine valueOf(int variable) {
        if (isFixed(variable)) {
            return Affine.of(min(variable));
        }
        Image image = imageOf(networkVariables[variable]);
        return Affine.of(image.offset()).plus(image.factor(), valueOfBase(image.variable()));
    }

    /** The truth of {@code variable = value}, as a new sum. */
    Affine takes(int variable, long value) {
        if (!contains(variable, value) || isFixed(variable)) {
            return Affine.of(contains(variable, value) ? 1 : 0);
        }
        Image image = imageOf(networkVariables[variable]);
        long shifted = Math.subtractExact(value, image.offset());
        return shifted % image.factor() == 0 ? baseTakes(image.variable(), shifted / image.factor()) : Affine.of(0);
    }

    /** The value of a variable at a point, or NaN if the columns do not determine it. It makes no column. */
    double valueAt(int variable, double[] point) {
        try {
            Image image = imageOf(networkVariables[variable]);
            return (double) image.offset() + (double) image.factor() * baseValueAt(image.variable(), point);
        } catch (ArithmeticException tooLarge) {
            return Double.NaN; // a chain of images that overflows is in no row either
        }
    }

    /** The column of a variable of the network that is no image. */
    int ownColumn(int base) {
        return ownColumns.computeIfAbsent(base, unused -> columns.add(base, root.min(base), root.max(base)));
    }

    /** Writes the rows that tie each variable's indicators to each other and to its value. No column may follow. */
    void writeEncodings(RowWriter writer) {
        for (int base : indicators.keySet()) {
            writer.attempt(() -> writeEncoding(base, writer));
        }
    }

    private void writeEncoding(int base, RowWriter writer) {
        Map<Long, Integer> known = Objects.requireNonNull(indicators.get(base));
        if (root.size(base) <= Math.max(ALWAYS_COMPLETED, known.size() + 1)) {
            for (long value : root.domain(base).toArray()) {
                baseTakes(base, value);
            }
        }
        Affine none = Affine.of(1);
        known.values().forEach(column -> none.plusTerm(column, -1));
        IntSet rest = root.domain(base)
                .minus(IntSet.of(
                        known.keySet().stream().mapToLong(value -> value).toArray()));
        if (rest.isEmpty()) {
            writer.zero(none);
        } else {
            writer.atMostZero(none.times(-1));
        }
        if (!ownColumns.containsKey(base)) {
            return;
        }
        Affine remainder = valueOfBase(base);
        known.forEach((value, column) -> remainder.plusTerm(column, -value));
        if (rest.isEmpty()) {
            writer.zero(remainder.plus(-root.min(base), none));
        } else {
            writer.atMost(none.times(rest.min()), remainder);
            writer.atMost(remainder, none.times(rest.max()));
        }
    }

    private double baseValueAt(int base, double[] point) {
        if (reified.containsKey(base) || ownColumns.containsKey(base)) {
            return valueOfBase(base).valueAt(point);
        }
        double share = 0;
        double mean = 0;
        for (Map.Entry<Long, Integer> indicator :
                indicators.getOrDefault(base, Map.of()).entrySet()) {
            share += point[indicator.getValue()];
            mean += point[indicator.getValue()] * (double) indicator.getKey();
        }
        return share > 1 - 1e-6 ? mean : Double.NaN;
    }

    private Affine valueOfBase(int base) {
        Affine truth = reified.get(base);
        return truth != null ? truth.times(1) : Affine.ofColumn(ownColumn(base));
    }

    private Affine baseTakes(int base, long value) {
        if (!root.contains(base, value) || root.isFixed(base)) {
            return Affine.of(root.contains(base, value) ? 1 : 0);
        } else if (isBinary(base)) {
            return value == 1 ? valueOfBase(base) : valueOfBase(base).not();
        }
        return Affine.ofColumn(indicators
                .computeIfAbsent(base, unused -> new TreeMap<>())
                .computeIfAbsent(value, unused -> columns.addIndicator(base, value)));
    }

    private boolean isBinary(int base) {
        return root.min(base) == 0 && root.max(base) == 1;
    }

    private Image imageOf(int variable) {
        Image image = images.get(variable);
        if (image == null) {
            return new Image(variable, 1, 0);
        }
        for (Image next = images.get(image.variable()); next != null; next = images.get(image.variable())) {
            image = compose(image.factor(), image.offset(), next);
            images.put(variable, image);
        }
        return image;
    }

    private static Image compose(long factor, long offset, Image inner) {
        return new Image(
                inner.variable(),
                Math.multiplyExact(factor, inner.factor()),
                Math.addExact(Math.multiplyExact(factor, inner.offset()), offset));
    }
}
