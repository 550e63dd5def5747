package dev.whittle.engine.branch;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * All variables of a network in stages: first those that tell solutions apart, the objective last among them, and then
 * the hidden ones, of which search needs just one witness. It is immutable.
 */
public final class SearchOrder {
    /** The variables of all stages, one after the other. */
    final int[] variables;

    final Stage[] stageAt;
    /** For each position, where its stage ends. */
    final int[] stageEnds;

    final List<Atom> warmStart;

    private SearchOrder(List<Stage> stages, List<Atom> warmStart) {
        this.warmStart = warmStart;
        int size = 0;
        for (Stage stage : stages) {
            size += stage.variables().length;
        }
        variables = new int[size];
        stageAt = new Stage[size];
        stageEnds = new int[size];
        int start = 0;
        for (Stage stage : stages) {
            int end = start + stage.variables().length;
            System.arraycopy(stage.variables(), 0, variables, start, end - start);
            Arrays.fill(stageAt, start, end, stage);
            Arrays.fill(stageEnds, start, end, end);
            start = end;
        }
    }

    /** Follows the model's own search, as far as its variables are kept; the others lead the search for a witness. */
    public static SearchOrder annotated(Compiled compiled, @Nullable Objective objective) {
        Builder builder = new Builder(compiled, objective);
        List<Phase> phases = compiled.model().search().phases();
        for (Phase phase : phases) {
            builder.add(phase, Stage.Role.CHOSEN);
        }
        builder.addRemainder(VariableChoice.DOM_W_DEG, ValueChoice.MIN, Stage.Role.REMAINDER);
        for (Phase phase : phases) {
            builder.add(phase, Stage.Role.WITNESS);
        }
        return builder.finish();
    }

    /** Chooses among all kept variables by one heuristic. */
    public static SearchOrder free(
            Compiled compiled, @Nullable Objective objective, VariableChoice choice, ValueChoice values) {
        Builder builder = new Builder(compiled, objective);
        builder.addRemainder(choice, values, Stage.Role.REMAINDER);
        return builder.finish();
    }

    /** Seeks one witness for all variables. */
    public static SearchOrder witnessOnly(Compiled compiled) {
        int[] all = new int[compiled.network().variableCount()];
        for (int variable = 0; variable < all.length; variable++) {
            all[variable] = variable;
        }
        Stage stage = new Stage(all, VariableChoice.DOM_W_DEG, ValueChoice.MIN, Stage.Role.WITNESS);
        return new SearchOrder(List.of(stage), List.of());
    }

    /** The same stages, with the variables in a random order within those that nobody chose. */
    public SearchOrder shuffled(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Stage> stages = new ArrayList<>();
        for (int start = 0; start < variables.length; start = stageEnds[start]) {
            Stage stage = stageAt[start];
            int[] order = stage.variables().clone();
            for (int last = order.length - 1; last > 0 && stage.role() != Stage.Role.CHOSEN; last--) {
                int other = random.nextInt(last + 1);
                int swapped = order[last];
                order[last] = order[other];
                order[other] = swapped;
            }
            stages.add(new Stage(order, stage.variableChoice(), stage.valueChoice(), stage.role()));
        }
        return new SearchOrder(stages, warmStart);
    }

    /** Whether a heuristic looks at the variable's domain before all other kept variables are fixed. */
    public boolean consults(int variable) {
        for (int position = 0; position < variables.length; position++) {
            if (variables[position] == variable && stageAt[position].role() == Stage.Role.CHOSEN) {
                return true;
            }
        }
        return false;
    }

    private static final class Builder {
        private final Compiled compiled;
        private final Network network;
        private final @Nullable Objective objective;
        private final List<Stage> stages = new ArrayList<>();
        private final BitSet placed = new BitSet();

        Builder(Compiled compiled, @Nullable Objective objective) {
            this.compiled = compiled;
            this.objective = objective;
            network = compiled.network();
        }

        void add(Phase phase, Stage.Role role) {
            IntList taken = new IntList();
            for (int modelVariable : phase.variables()) {
                take(compiled.networkVariable(modelVariable), role, taken);
            }
            stages.add(new Stage(taken.toArray(), phase.variableChoice(), phase.valueChoice(), role));
        }

        void addRemainder(VariableChoice choice, ValueChoice values, Stage.Role role) {
            int last = objective == null ? -1 : compiled.networkVariable(objective.variable());
            IntList taken = new IntList();
            for (int variable = 0; variable < network.variableCount(); variable++) {
                if (variable != last) {
                    take(variable, role, taken);
                }
            }
            stages.add(new Stage(taken.toArray(), choice, values, role));
            if (objective != null && role != Stage.Role.WITNESS && !placed.get(last)) {
                ValueChoice best = objective.maximize() ? ValueChoice.REVERSE_SPLIT : ValueChoice.SPLIT;
                stages.add(new Stage(new int[] {last}, VariableChoice.INPUT_ORDER, best, role));
            }
        }

        SearchOrder finish() {
            addRemainder(VariableChoice.DOM_W_DEG, ValueChoice.MIN, Stage.Role.WITNESS);
            List<Atom> warmStart = new ArrayList<>();
            for (Atom hint : compiled.model().search().warmStart()) {
                if (!network.isHidden(compiled.networkVariable(hint.variable()))) {
                    warmStart.add(compiled.toNetwork(hint));
                }
            }
            return new SearchOrder(stages, warmStart);
        }

        private void take(int variable, Stage.Role role, IntList taken) {
            boolean fits = network.isHidden(variable) == (role == Stage.Role.WITNESS);
            if (fits && !placed.get(variable) && !network.domain(variable).isSingleton()) {
                placed.set(variable);
                taken.add(variable);
            }
        }
    }
}
