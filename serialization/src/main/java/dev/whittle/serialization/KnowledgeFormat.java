package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.SavedCores;
import java.util.Arrays;
import java.util.List;

/** The stored forms of no-goods and of cores. */
public final class KnowledgeFormat {
    private KnowledgeFormat() {}

    /** The fingerprints stand once, in front, and each no-good has the index of its own. */
    public static void writeNogoods(Output out, List<Nogood> nogoods) {
        List<Long> networks = nogoods.stream().map(Nogood::network).distinct().toList();
        Wire.writeList(out, networks, Wire::writeNumber);
        Wire.writeList(out, nogoods, (unused, nogood) -> {
            Wire.writeNumber(out, networks.indexOf(nogood.network()));
            Wire.writeNumber(out, nogood.glue());
            WorkFormat.writeAtoms(out, nogood.atoms());
        });
    }

    public static List<Nogood> readNogoods(Input in) {
        List<Long> networks = Wire.readList(in, Wire::readNumber);
        return Wire.readList(in, unused -> {
            long network = networks.get(readInt(in));
            int glue = readInt(in);
            return new Nogood(WorkFormat.readAtoms(in), glue, network);
        });
    }

    public static void writeCores(Output out, SavedCores cores) {
        Wire.writeNumber(out, cores.network());
        Wire.writeNumber(out, cores.spares());
        Wire.writeList(out, cores.definitions(), KnowledgeFormat::writeSum);
        writeSum(out, cores.objective());
        writeNogoods(out, cores.bounds());
        writeNogoods(out, cores.nogoods());
    }

    public static SavedCores readCores(Input in) {
        return new SavedCores(
                Wire.readNumber(in),
                readInt(in),
                Wire.readList(in, KnowledgeFormat::readSum),
                readSum(in),
                readNogoods(in),
                readNogoods(in));
    }

    private static void writeSum(Output out, SavedCores.Sum sum) {
        Wire.writeNumbers(out, Arrays.stream(sum.variables()).asLongStream().toArray());
        Wire.writeNumbers(out, sum.coefficients());
        Wire.writeNumber(out, sum.constant());
    }

    private static SavedCores.Sum readSum(Input in) {
        int[] variables = Arrays.stream(Wire.readNumbers(in))
                .mapToInt(name -> VariableCheck.variable(Integer.MAX_VALUE, name))
                .toArray();
        return new SavedCores.Sum(variables, Wire.readNumbers(in), Wire.readNumber(in));
    }

    private static int readInt(Input in) {
        return Math.toIntExact(Wire.readNumber(in));
    }
}
