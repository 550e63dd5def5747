package dev.whittle.cli.minizinc;

import dev.whittle.cli.minizinc.Sample.Context;
import dev.whittle.cli.minizinc.Sample.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One random call of a global, at the root and reified. */
record Trial(Sample plain, Sample reified) {
    /** The system property {@code whittle.effort} multiplies the number of trials. */
    static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    private static final int PER_GLOBAL = 10 * EFFORT;

    /** The trials of these globals, whose samples can all stand in one model. A global's seeds follow from its name. */
    static List<Trial> of(List<Global> globals) {
        List<Trial> trials = new ArrayList<>();
        for (Global global : globals) {
            IntStream.range(0, PER_GLOBAL).forEach(index -> trials.add(draw(global, index, 2 * trials.size())));
        }
        return trials;
    }

    private static Trial draw(Global global, int index, int number) {
        long seed = global.name().hashCode() + (long) index;
        Shape shape = Shape.values()[Math.min(index % 10, Shape.MIXED.ordinal())];
        Context context = index % 4 == 3 ? Context.POSITIVE : index % 5 == 4 ? Context.NEGATIVE : Context.EQUIVALENCE;
        return new Trial(
                Sample.of(global, seed, number, shape, Context.ROOT),
                Sample.of(global, seed, number + 1, shape, context));
    }

    Global global() {
        return plain.global();
    }

    Stream<Sample> samples() {
        return global().reifiable() ? Stream.of(plain, reified) : Stream.of(plain);
    }
}
