package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Each value of the chain but the first occurs among the variables only after the one before it in the chain has. */
public record ValuePrecedeChain(long[] chain, int[] variables) implements Constraint {
    @Override
    public boolean isSatisfiedBy(long[] values) {
        Map<Long, Integer> firstPlaces = new HashMap<>();
        for (int i = 0; i < variables.length; i++) {
            firstPlaces.putIfAbsent(values[variables[i]], i);
        }
        for (int i = 1; i < chain.length; i++) {
            Integer later = firstPlaces.get(chain[i]);
            if (later != null && firstPlaces.getOrDefault(chain[i - 1], later) >= later) {
                return false;
            }
        }
        return true;
    }

    /** A value that is twice in the chain would have to precede itself, so neither it nor any after it can occur. */
    @Override
    public boolean rewrite(Rewriter rewriter) {
        Set<Long> later = new HashSet<>();
        int usable = chain.length;
        for (int i = chain.length - 1; i >= 0; i--) {
            if (!later.add(chain[i])) {
                usable = i;
            }
        }
        if (usable == chain.length) {
            return false;
        }
        IntSet allowed =
                IntSet.of(Arrays.copyOfRange(chain, usable, chain.length)).complement();
        for (int variable : variables) {
            rewriter.restrict(variable, allowed);
        }
        rewriter.add(new ValuePrecedeChain(Arrays.copyOf(chain, usable), variables));
        return true;
    }

    @Override
    public void post(Poster poster) {
        if (chain.length > 1) {
            int[] scope = poster.variables(variables);
            poster.add(new ValuePrecedence(poster, new Levels(poster, chain, scope), scope));
        }
    }
}
