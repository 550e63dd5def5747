package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The stored forms of decisions, frontiers, solutions and statistics. */
public final class WorkFormat {
    /** The stored number of each relation is its index here. */
    private static final List<Relation> RELATIONS =
            List.of(Relation.AT_LEAST, Relation.AT_MOST, Relation.EQUAL, Relation.NOT_EQUAL);

    private WorkFormat() {}

    public static void writeAtoms(Output out, List<Atom> atoms) {
        Wire.writeList(out, atoms, WorkFormat::writeAtom);
    }

    static List<Atom> readAtoms(Input in) {
        return Wire.readList(in, WorkFormat::readAtom);
    }

    static void writeAtom(Output out, Atom atom) {
        out.writeVarLong((long) atom.variable() * RELATIONS.size() + RELATIONS.indexOf(atom.relation()), true);
        Wire.writeNumber(out, atom.value());
    }

    static Atom readAtom(Input in) {
        long job = in.readVarLong(true);
        long variable = job / RELATIONS.size();
        if (job < 0 || variable > Integer.MAX_VALUE) {
            throw new DecodingException("no model has a variable " + variable);
        }
        return new Atom((int) variable, RELATIONS.get((int) (job % RELATIONS.size())), Wire.readNumber(in));
    }

    public static void writeFrontier(Output out, Frontier frontier) {
        writeAtoms(out, frontier.path());
        Wire.writeBytes(out, frontier.open().toByteArray());
    }

    public static Frontier readFrontier(Input in) {
        return new Frontier(readAtoms(in), BitSet.valueOf(Wire.readBytes(in)));
    }

    public static void writeSolution(Output out, Solution solution) {
        Wire.writeNumbers(out, solution.values());
        Wire.writeString(out, solution.member());
    }

    public static Solution readSolution(Input in) {
        return new Solution(Wire.readNumbers(in), Wire.readString(in));
    }

    public static void writeStatistics(Output out, Statistics statistics) {
        Wire.writeMap(out, new TreeMap<>(statistics.members()), Wire::writeString, WorkFormat::writeCounts);
    }

    public static Statistics readStatistics(Input in) {
        return new Statistics(Wire.readMap(in, Wire::readString, WorkFormat::readCounts));
    }

    private static void writeCounts(Output out, Map<Counter, Long> counts) {
        Wire.writeMap(
                out,
                new TreeMap<>(counts),
                (keys, counter) -> Wire.writeString(keys, counter.label()),
                Wire::writeNumber);
    }

    /** Counters that this release does not know are skipped: no answer rests on them. */
    private static Map<Counter, Long> readCounts(Input in) {
        Map<String, Long> stored = Wire.readMap(in, Wire::readString, Wire::readNumber);
        Map<Counter, Long> counts = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            Long count = stored.get(counter.label());
            if (count != null) {
                counts.put(counter, count);
            }
        }
        return counts;
    }
}
