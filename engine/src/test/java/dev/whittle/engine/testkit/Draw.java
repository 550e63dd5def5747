package dev.whittle.engine.testkit;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.ModelBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A seeded source of small variables and data, from which a test builds a constraint. */
public final class Draw {
    private final Random random;
    private final ModelBuilder builder = new ModelBuilder();
    private final List<Integer> drawn = new ArrayList<>();
    private final List<Integer> stretched = new ArrayList<>();
    private final int reusePercent;
    private long stretch = 1;

    /** Hands out an earlier variable again, where one fits, with the given chance. */
    public Draw(long seed, int reusePercent) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.reusePercent = reusePercent;
    }

    /** A source whose {@link #integer integers} span about this many times the values asked for, Booleans apart. */
    static Draw stretched(long seed, int reusePercent, long stretch) {
        Draw draw = new Draw(seed, reusePercent);
        draw.stretch = stretch;
        return draw;
    }

    public ModelBuilder builder() {
        return builder;
    }

    public Random random() {
        return random;
    }

    public int between(int min, int max) {
        return min + random.nextInt(max - min + 1);
    }

    public boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    @SafeVarargs
    public final <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    public long[] numbers(int count, int min, int max) {
        return LongStream.generate(() -> between(min, max)).limit(count).toArray();
    }

    /** A subset of the range; it may be empty. */
    public IntSet set(int min, int max) {
        return IntSet.of(
                LongStream.rangeClosed(min, max).filter(value -> chance(50)).toArray());
    }

    /** A variable within the range: all of it, a part, a set with holes, a constant, or an earlier variable. */
    public int integer(long min, long max) {
        int variable = among(LongStream.rangeClosed(min, max).toArray());
        boolean stretches = stretch > 1 && (min < 0 || max > 1) && max - min > 0 && Math.max(max, -min) < stretch;
        if (!stretches || chance(15)) {
            return variable;
        }
        if (chance(reusePercent) && !stretched.isEmpty()) {
            return stretched.get(random.nextInt(stretched.size()));
        }
        IntSet narrow = builder.domain(variable);
        stretched.add(builder.variable(IntSet.range(narrow.min() * stretch, narrow.max() * stretch + between(0, 3))));
        return stretched.get(stretched.size() - 1);
    }

    /** A variable with some of the given values, which may be far apart. */
    public int among(long... values) {
        IntSet all = IntSet.of(values);
        if (chance(reusePercent)) {
            List<Integer> fitting = drawn.stream()
                    .filter(variable -> builder.domain(variable).minus(all).isEmpty())
                    .toList();
            if (!fitting.isEmpty()) {
                return fitting.get(random.nextInt(fitting.size()));
            }
        }
        long one = values[random.nextInt(values.length)];
        long other = values[random.nextInt(values.length)];
        int shape = random.nextInt(10);
        if (shape == 0) {
            return builder.constant(one);
        }
        if (shape <= 2) {
            return exactly(all.intersect(IntSet.range(Math.min(one, other), Math.max(one, other))));
        }
        boolean holes = shape <= 5 && values.length > 2;
        return exactly(IntSet.of(LongStream.of(values)
                .filter(value -> !holes || value == one || chance(65))
                .toArray()));
    }

    /** A new variable with just this domain. */
    public int exactly(IntSet domain) {
        drawn.add(builder.variable(domain));
        return drawn.get(drawn.size() - 1);
    }

    public int constant(long value) {
        return builder.constant(value);
    }

    public int bool() {
        return integer(0, 1);
    }

    public int[] integers(int count, long min, long max) {
        return IntStream.generate(() -> integer(min, max)).limit(count).toArray();
    }

    public int[] bools(int count) {
        return integers(count, 0, 1);
    }
}
