package dev.whittle.serialization;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultClassResolver;
import com.esotericsoftware.kryo.util.Pool;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.SavedCores;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Turns models, work and an extension's messages into bytes and back, through Kryo. Only registered types pass, and
 * every length is bounded before anything is allocated. Any thread may use it.
 *
 * <p>A {@link Region} passes as its decisions alone. To keep its state, send a {@link PackedRegion}.
 */
public final class Codec {
    private static final int MAX_DEPTH = 32;

    private final Pool<Kryo> kryos;

    public Codec() {
        this(kryo -> {});
    }

    /** The extension registers further types, best through {@link Records}, with each Kryo that is made. */
    public Codec(Consumer<Kryo> extension) {
        kryos = new Pool<>(true, false) {
            @Override
            protected Kryo create() {
                Kryo kryo = newKryo();
                extension.accept(kryo);
                return kryo;
            }
        };
    }

    public byte[] encode(Object value) {
        return withKryo(kryo -> Wire.encode(out -> kryo.writeClassAndObject(out, value)));
    }

    /** Throws a {@link DecodingException} unless the bytes hold exactly one value of the type. */
    public <T> T decode(byte[] bytes, Class<T> type) {
        Object value = withKryo(kryo -> Wire.decode(new Input(bytes), in -> Records.readAny(kryo, in)));
        if (!type.isInstance(value)) {
            throw new DecodingException("expected a " + type.getSimpleName() + ", but found a "
                    + value.getClass().getSimpleName());
        }
        return type.cast(value);
    }

    private <T> T withKryo(Function<Kryo, T> action) {
        Kryo kryo = kryos.obtain();
        try {
            return action.apply(kryo);
        } finally {
            kryo.reset();
            kryos.free(kryo);
        }
    }

    private static Kryo newKryo() {
        Kryo kryo = new Kryo(new NumberedClasses(), null);
        kryo.setRegistrationRequired(true);
        kryo.setMaxDepth(MAX_DEPTH);
        Records.register(kryo, String.class, Wire::writeString, Wire::readString);
        Records.register(kryo, byte[].class, Wire::writeBytes, Wire::readBytes);
        Records.register(kryo, long[].class, Wire::writeNumbers, Wire::readNumbers);
        Records.register(kryo, int[].class, Codec::writeInts, in -> in.readInts(Wire.readCount(in), false));
        Records.register(kryo, OptionalLong.class, Wire::writeOptional, Wire::readOptional);
        Records.register(kryo, Model.class, ModelWriter::write, ModelReader::read);
        Records.register(kryo, Atom.class, WorkFormat::writeAtom, WorkFormat::readAtom);
        Records.register(kryo, Frontier.class, WorkFormat::writeFrontier, WorkFormat::readFrontier);
        Records.register(kryo, Solution.class, WorkFormat::writeSolution, WorkFormat::readSolution);
        Records.register(kryo, SavedCores.class, KnowledgeFormat::writeCores, KnowledgeFormat::readCores);
        Records.register(kryo, Statistics.class, WorkFormat::writeStatistics, WorkFormat::readStatistics);
        Records.register(
                kryo,
                Region.class,
                (out, region) -> WorkFormat.writeAtoms(out, region.decisions()),
                in -> new Region(WorkFormat.readAtoms(in), null));
        for (Class<?> type : List.of(Settings.class, PackedRegion.class, Imports.class, Exports.class)) {
            Records.register(kryo, type);
        }
        return kryo;
    }

    private static void writeInts(Output out, int[] numbers) {
        Wire.writeCount(out, numbers.length);
        out.writeInts(numbers, 0, numbers.length, false);
    }

    /** Even with registration required, Kryo would load a class that the input names before it refused it. */
    private static final class NumberedClasses extends DefaultClassResolver {
        @Override
        protected Registration readName(Input in) {
            throw new DecodingException("a class is given by name, not by its registered number");
        }
    }
}
