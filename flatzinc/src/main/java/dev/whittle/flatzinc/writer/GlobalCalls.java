package dev.whittle.flatzinc.writer;

import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.ordering.Increasing;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.ordering.SeqPrecedeChain;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.packing.Diffn;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.reach.RootedTree;
import dev.whittle.engine.constraint.reach.SimplePath;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Cumulatives;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.Relation;

/** Global constraints. */
final class GlobalCalls extends ConstraintCalls {
    GlobalCalls(Declarations declarations) {
        super(declarations);
        addValues();
        addSchedules();
        addGraphs();
    }

    private void addValues() {
        on(AllDifferent.class, c -> call("fzn_all_different_int", c.variables(), c.consistency()));
        on(
                AllDifferentExcept.class,
                c -> call("fzn_alldifferent_except", c.variables(), c.excepted(), c.consistency()));
        on(
                Inverse.class,
                c -> call(
                        "whittle_inverse",
                        c.forward(),
                        c.forwardOffset(),
                        c.backward(),
                        c.backwardOffset(),
                        c.consistency()));
        on(Among.class, c -> call("fzn_among", c.count(), c.variables(), c.values()));
        on(NValue.class, c -> call("fzn_nvalue", c.count(), c.variables()));
        on(Count.class, c -> call("fzn_count_" + limitToCount(c), c.variables(), c.value(), c.limit()));
        on(
                GlobalCardinality.class,
                c -> call(
                        "fzn_global_cardinality" + (c.closed() ? "_closed" : ""),
                        c.variables(),
                        c.cover(),
                        c.counts(),
                        c.consistency()));
        on(
                BoundedCardinality.class,
                c -> call(
                        "fzn_global_cardinality_low_up" + (c.closed() ? "_closed" : ""),
                        c.variables(),
                        c.cover(),
                        c.least(),
                        c.most(),
                        c.consistency()));
        on(Table.class, c -> call("whittle_table_int", c.variables(), c.rows()));
        on(
                Regular.class,
                c -> call(
                        "whittle_regular",
                        c.variables(),
                        c.firstSymbol(),
                        c.symbolCount(),
                        c.transitions(),
                        c.start(),
                        c.accepting()));
        on(Lex.class, c -> call(c.strict() ? "fzn_lex_less_int" : "fzn_lex_lesseq_int", c.lesser(), c.greater()));
        on(
                Increasing.class,
                c -> call(c.strict() ? "fzn_strictly_increasing_int" : "fzn_increasing_int", c.variables()));
        on(ValuePrecedeChain.class, c -> call("fzn_value_precede_chain_int", c.chain(), c.variables()));
        on(SeqPrecedeChain.class, c -> call("fzn_seq_precede_chain_int", c.variables()));
    }

    private void addSchedules() {
        on(
                Cumulative.class,
                c -> call("fzn_cumulative", c.starts(), c.durations(), c.demands(), c.capacity(), c.consistency()));
        on(
                Cumulatives.class,
                c -> call(
                        "whittle_cumulatives",
                        c.starts(),
                        c.durations(),
                        c.demands(),
                        c.machines(),
                        bools(c.presences()),
                        c.firstMachine(),
                        c.bounds(),
                        c.upper(),
                        c.consistency()));
        on(
                Disjunctive.class,
                c -> call(
                        c.strict() ? "fzn_disjunctive_strict" : "fzn_disjunctive",
                        c.starts(),
                        c.durations(),
                        c.consistency()));
        on(
                OptionalDisjunctive.class,
                c -> call(
                        "whittle_disjunctive_opt",
                        c.starts(),
                        c.durations(),
                        bools(c.presences()),
                        c.strict(),
                        c.consistency()));
        on(
                SetupDisjunctive.class,
                c -> call(
                        "whittle_disjunctive_setup",
                        c.starts(),
                        c.durations(),
                        bools(c.presences()),
                        c.types(),
                        c.after(),
                        c.next()));
        on(
                Diffn.class,
                c -> call(c.strict() ? "fzn_diffn" : "fzn_diffn_nonstrict", c.x(), c.y(), c.widths(), c.heights()));
        on(BinPacking.class, c -> call("whittle_bin_packing_load", c.loads(), c.bins(), c.weights(), c.firstBin()));
    }

    private void addGraphs() {
        on(Circuit.class, c -> call("whittle_circuit", c.successors(), c.firstNode(), c.consistency()));
        on(Subcircuit.class, c -> call("whittle_subcircuit", c.successors(), c.firstNode(), c.consistency()));
        on(
                PathCumul.class,
                c -> call("whittle_path_cumul", c.successors(), c.cumuls(), c.amounts(), c.arcs(), c.exact()));
        on(
                NetworkFlow.class,
                c -> call(
                        "whittle_network_flow",
                        c.from(),
                        c.to(),
                        c.firstNode(),
                        c.balances(),
                        c.flows(),
                        c.weights(),
                        c.cost()));
        on(
                Reachable.class,
                c -> call(
                        "whittle_reachable",
                        c.from(),
                        c.to(),
                        c.firstNode(),
                        c.directed(),
                        bools(c.nodes()),
                        bools(c.edges()),
                        c.root()));
        on(
                RootedTree.class,
                c -> call(
                        "whittle_tree",
                        c.from(),
                        c.to(),
                        c.firstNode(),
                        c.directed(),
                        bools(c.nodes()),
                        bools(c.edges()),
                        c.root()));
        on(
                SimplePath.class,
                c -> call(
                        "whittle_path",
                        c.from(),
                        c.to(),
                        c.firstNode(),
                        c.directed(),
                        bools(c.nodes()),
                        bools(c.edges()),
                        c.source(),
                        c.sink(),
                        c.weights(),
                        c.length()));
    }

    /** MiniZinc names the relation of the limit to the count. */
    private static String limitToCount(Count count) {
        Relation relation = count.relation();
        long strict = relation == Relation.AT_LEAST ? 1 : relation == Relation.AT_MOST ? -1 : 0;
        if (count.offset() != 0 && count.offset() != strict) {
            throw new IllegalStateException("FlatZinc has no form for a count with the offset " + count.offset());
        }
        return switch (relation) {
            case EQUAL -> "eq";
            case NOT_EQUAL -> "neq";
            case AT_LEAST -> count.offset() == 0 ? "leq" : "lt";
            case AT_MOST -> count.offset() == 0 ? "geq" : "gt";
        };
    }
}
