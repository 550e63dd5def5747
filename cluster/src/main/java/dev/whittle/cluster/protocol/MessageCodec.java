package dev.whittle.cluster.protocol;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.engine.model.Model;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Records;
import dev.whittle.serialization.VariableCheck;
import dev.whittle.serialization.Wire;

/** The messages of a solve as bytes. Reading refuses, with a {@link DecodingException}, what does not fit the model. */
public final class MessageCodec {
    /** The name by which nodes agree that a job is a solve. */
    public static final String SERVICE = "solve";

    private final Codec codec = new Codec(kryo -> {
        Records.register(kryo, Subproblem.TrimmedState.class, MessageCodec::writeState, MessageCodec::readState);
        Records.register(kryo, NodeSetup.class);
        Records.register(kryo, SearchCommand.class);
        Records.register(kryo, NodeMessage.class);
    });

    /** Writes a set-up, a model, a command or a report. */
    public byte[] write(Object message) {
        return codec.encode(message);
    }

    public NodeSetup readSetup(byte[] bytes) {
        return codec.decode(bytes, NodeSetup.class);
    }

    public Model readModel(byte[] bytes) {
        return codec.decode(bytes, Model.class);
    }

    public SearchCommand readCommand(byte[] bytes, Model model) {
        SearchCommand command = codec.decode(bytes, SearchCommand.class);
        if (command instanceof SearchCommand.AssignWork assignment) {
            VariableCheck.check(model, assignment.subproblem().frontier());
        } else if (command instanceof SearchCommand.Import shared) {
            VariableCheck.check(model, shared.imports());
        }
        return command;
    }

    public WorkReport readReport(byte[] bytes, Model model) {
        return checked(codec.decode(bytes, WorkReport.class), model);
    }

    public NodeMessage readNodeMessage(byte[] bytes, Model model) {
        NodeMessage message = codec.decode(bytes, NodeMessage.class);
        return message instanceof WorkReport report ? checked(report, model) : message;
    }

    private static WorkReport checked(WorkReport report, Model model) {
        VariableCheck.check(model, report.exports());
        if (report.knowledge() != null) {
            VariableCheck.check(model, report.knowledge());
        }
        report.frontiers().forEach(frontier -> VariableCheck.check(model, frontier));
        if (report.purpose() instanceof WorkReport.WorkSplit split) {
            VariableCheck.check(model, split.subproblem().frontier());
        }
        return report;
    }

    /** A node packs each state that leaves it. */
    private static void writeState(Output out, Subproblem.TrimmedState state) {
        Subproblem.Packed packed = (Subproblem.Packed) state;
        Wire.writeBytes(out, packed.bytes());
        Wire.writeNumber(out, packed.wholeBytes());
    }

    private static Subproblem.TrimmedState readState(Input in) {
        return new Subproblem.Packed(Wire.readBytes(in), Wire.readNumber(in));
    }
}
