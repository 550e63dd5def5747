package dev.whittle.bench.paper;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.eliminate.Eliminator;
import dev.whittle.engine.eliminate.HiddenOccurrences;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.work.Region;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.PackedRegion;
import dev.whittle.serialization.RegionCodec;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The forms in which a node of one problem can be handed to another worker, and how that worker resumes from each. */
final class HandoverForms {
    /** A node's size in one form, and the receiver's work from there to a fixpoint at which it can branch. */
    record Form(long bytes, BooleanSupplier resume) {}

    static final List<String> FORM_NAMES = List.of("whole", "live part", "after elimination", "decisions");

    private final Compiled compiled;
    private final Eliminator eliminator;
    private final RegionCodec regions;
    private final Codec codec = new Codec();
    private final State state;
    private final Snapshot root;
    private final Snapshot trimmedRoot;

    HandoverForms(Compiled compiled) {
        this.compiled = compiled;
        eliminator = new Eliminator(compiled.network(), new HiddenOccurrences(compiled.network()));
        regions = new RegionCodec(compiled);
        state = new State(compiled.network());
        state.propagate();
        root = Snapshot.of(state);
        eliminator.analyse(state);
        trimmedRoot = Snapshot.of(state);
    }

    /** The node after some decisions in each of the {@link #FORM_NAMES}, or in none if it fails at once. */
    List<Form> formsOf(List<Atom> decisions) {
        if (!replay(root, decisions)) {
            return List.of();
        }
        Snapshot whole = Snapshot.of(state);
        eliminator.analyse(state);
        byte[] path = codec.encode(new Region(decisions, null));
        return List.of(
                new Form(compiled.network().stateBytes(), () -> replay(whole, List.of())),
                packed(whole),
                packed(Snapshot.of(state)),
                new Form(
                        path.length,
                        () -> replay(
                                trimmedRoot, codec.decode(path, Region.class).decisions())));
    }

    private Form packed(Snapshot snapshot) {
        PackedRegion packed = regions.pack(new Region(List.of(), snapshot));
        return new Form(packed.state().length, () -> {
            Objects.requireNonNull(regions.unpack(packed).state()).restore(state);
            state.scheduleAll();
            return state.propagate();
        });
    }

    private boolean replay(Snapshot start, List<Atom> decisions) {
        start.restore(state);
        for (Atom atom : decisions) {
            if (!state.apply(compiled.networkVariable(atom.variable()), atom.relation(), atom.value())) {
                return false;
            }
        }
        return state.propagate();
    }
}
