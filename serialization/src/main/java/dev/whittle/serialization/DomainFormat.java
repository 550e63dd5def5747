package dev.whittle.serialization;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;

/** A variable's domain in bits, as its difference from the one that the network starts with. */
final class DomainFormat {
    private static final int KIND_BITS = 2;
    private static final int UNCHANGED = 0;
    private static final int NARROWED = 1;
    private static final int FIXED = 2;
    private static final int HOLED = 3;

    /** A first domain wider than this is mostly a stand-in for no bounds, and its values lie near zero. */
    private static final int WIDEST_OFFSET = 32;

    /** A map of the span is shorter than a list, once about one value in this many is a hole. */
    private static final int SPAN_PER_HOLE = 8;

    private DomainFormat() {}

    static void write(BitWriter out, State state, int variable) {
        IntSet first = state.network().domain(variable);
        long span = first.max() - first.min();
        if (span == 1) {
            out.write(state.min(variable) - first.min(), 1);
            out.write(first.max() - state.max(variable), 1);
        } else if (span > 1) {
            writeInteger(out, state, variable, first);
        }
    }

    /** Narrows a variable that still has its first domain. */
    static void read(BitReader in, State state, int variable) {
        IntSet first = state.network().domain(variable);
        long span = first.max() - first.min();
        if (span == 1) {
            narrow(state, variable, first.min() + in.read(1), first.max() - in.read(1));
        } else if (span > 1) {
            readInteger(in, state, variable, first);
        }
    }

    private static void writeInteger(BitWriter out, State state, int variable, IntSet first) {
        long min = state.min(variable);
        long max = state.max(variable);
        long holes = min == max ? 0 : first.countWithin(min, max) - state.size(variable);
        boolean sameBounds = min == first.min() && max == first.max();
        int kind = min == max ? FIXED : holes > 0 ? HOLED : sameBounds ? UNCHANGED : NARROWED;
        out.write(kind, KIND_BITS);
        if (kind != UNCHANGED) {
            writeValue(out, first, min);
        }
        if (kind == NARROWED || kind == HOLED) {
            writeValue(out, first, max);
        }
        if (kind == HOLED) {
            boolean mapped = (max - min) / SPAN_PER_HOLE <= holes;
            out.write(mapped ? 1 : 0, 1);
            if (mapped) {
                writeHoleMap(out, state, variable);
            } else {
                writeHoleList(out, state, variable, holes);
            }
        }
    }

    private static void readInteger(BitReader in, State state, int variable, IntSet first) {
        long kind = in.read(KIND_BITS);
        if (kind == UNCHANGED) {
            return;
        }
        long min = readValue(in, first);
        narrow(state, variable, min, kind == FIXED ? min : readValue(in, first));
        if (kind == HOLED) {
            if (in.read(1) == 1) {
                readHoleMap(in, state, variable);
            } else {
                readHoleList(in, state, variable);
            }
        }
    }

    /** A bit for each value strictly between the bounds. */
    private static void writeHoleMap(BitWriter out, State state, int variable) {
        long max = state.max(variable);
        for (long from = state.min(variable) + 1; from < max; from += Long.SIZE) {
            out.write(state.bits(variable, from), (int) Math.min(Long.SIZE, max - from));
        }
    }

    private static void readHoleMap(BitReader in, State state, int variable) {
        long max = state.max(variable);
        for (long from = state.min(variable) + 1; from < max; from += Long.SIZE) {
            int count = (int) Math.min(Long.SIZE, max - from);
            require(state.removeBits(variable, from, ~in.read(count) & (-1L >>> (Long.SIZE - count))), variable);
        }
    }

    /** Each hole on its own, as a state holds them, so that a few bits cannot ask for a vast number of removals. */
    private static void writeHoleList(BitWriter out, State state, int variable, long holes) {
        IntSet first = state.network().domain(variable);
        out.writeNumber(holes);
        long previous = state.min(variable);
        long candidate = previous;
        for (long left = holes; left > 0; left--) {
            while (state.contains(variable, candidate)) {
                candidate = first.ceiling(state.rangeEnd(variable, candidate) + 1);
            }
            out.writeNumber(candidate - previous);
            previous = candidate;
            candidate = first.ceiling(candidate + 1);
        }
    }

    private static void readHoleList(BitReader in, State state, int variable) {
        long hole = state.min(variable);
        for (long left = in.readNumber(); left > 0; left--) {
            long step = in.readNumber();
            require(step > 0 && step < state.max(variable) - hole, variable);
            hole += step;
            require(state.remove(variable, hole), variable);
        }
    }

    private static void writeValue(BitWriter out, IntSet first, long value) {
        int width = offsetWidth(first);
        if (width <= WIDEST_OFFSET) {
            out.write(value - first.min(), width);
        } else {
            out.write(value < 0 ? 1 : 0, 1);
            out.writeNumber(Math.abs(value));
        }
    }

    private static long readValue(BitReader in, IntSet first) {
        int width = offsetWidth(first);
        if (width <= WIDEST_OFFSET) {
            return first.min() + in.read(width);
        }
        return in.read(1) == 1 ? -in.readNumber() : in.readNumber();
    }

    private static int offsetWidth(IntSet first) {
        return BitWriter.width(first.max() - first.min());
    }

    private static void narrow(State state, int variable, long min, long max) {
        boolean narrowed =
                min == max ? state.assign(variable, min) : state.setMin(variable, min) && state.setMax(variable, max);
        require(narrowed && state.min(variable) == min && state.max(variable) == max, variable);
    }

    private static void require(boolean valid, int variable) {
        if (!valid) {
            throw new DecodingException("a state gives variable " + variable + " a domain that it cannot have");
        }
    }
}
