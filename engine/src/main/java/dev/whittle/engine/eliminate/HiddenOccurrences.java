package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Selective;

/** Where the hidden variables of a network occur. It is immutable, and shared like the network. */
public final class HiddenOccurrences {
    /** The {@link #ignoredBits bit} of an occurrence that always counts. */
    static final int ALWAYS = -1;

    final int[] variables;
    final int[] propagators;
    /** Each occurrence's bit among the state's {@link Layout#ignored()} ones. */
    final int[] ignoredBits;
    /** Where each propagator's occurrences start. */
    final int[] starts;

    final Grouping ofVariable;
    /** The propagators with a hidden variable, and those of them that are {@link Selective}. */
    final long[] concerned;

    final long[] selective;

    /** The propagators with a hidden variable that occurs nowhere else. */
    final long[] lone;

    public HiddenOccurrences(Network network) {
        IntList variableList = new IntList();
        IntList propagatorList = new IntList();
        IntList bitList = new IntList();
        starts = new int[network.propagatorLimit() + 1];
        concerned = new long[network.layout().propagatorWords()];
        selective = new long[concerned.length];
        int bits = 0;
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            boolean isSelective = network.propagator(propagator) instanceof Selective;
            for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
                int variable = network.variableAt(at);
                if (network.isHidden(variable) && !network.domain(variable).isSingleton()) {
                    variableList.add(variable);
                    propagatorList.add(propagator);
                    bitList.add(isSelective ? bits++ : ALWAYS);
                    concerned[propagator >> 6] |= 1L << propagator;
                    selective[propagator >> 6] |= isSelective ? 1L << propagator : 0;
                }
            }
            starts[propagator + 1] = variableList.size();
        }
        variables = variableList.toArray();
        propagators = propagatorList.toArray();
        ignoredBits = bitList.toArray();
        ofVariable = new Grouping(network.variableCount(), variableList);
        countRepeatsAlways(network.variableCount());
        lone = new long[concerned.length];
        for (int at = 0; at < variables.length; at++) {
            lone[propagators[at] >> 6] |= ofVariable.size(variables[at]) == 1 ? 1L << propagators[at] : 0;
        }
    }

    public boolean isEmpty() {
        return variables.length == 0;
    }

    /** A propagator knows of positions, so a variable that it can ignore in one may still matter in another. */
    private void countRepeatsAlways(int variableCount) {
        for (int variable = 0; variable < variableCount; variable++) {
            for (int at = ofVariable.start(variable) + 1; at < ofVariable.end(variable); at++) {
                if (propagators[ofVariable.item(at)] == propagators[ofVariable.item(at - 1)]) {
                    ignoredBits[ofVariable.item(at)] = ALWAYS;
                    ignoredBits[ofVariable.item(at - 1)] = ALWAYS;
                }
            }
        }
    }
}
