package dev.whittle.cluster.protocol;

import dev.whittle.engine.model.Model;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.Records;
import dev.whittle.serialization.VariableCheck;

/** The messages of a solve as bytes. Reading refuses, with a {@link DecodingException}, what does not fit the model. */
public final class Messages {
    /** The name of the service that solves. */
    public static final String SERVICE = "solve";

    private final Codec codec = new Codec(kryo -> {
        Records.register(kryo, Briefing.class);
        Records.register(kryo, Order.class);
        Records.register(kryo, Report.class);
    });

    /** Writes a briefing, a model, an order or a report. */
    public byte[] write(Object message) {
        return codec.encode(message);
    }

    public Briefing readBriefing(byte[] bytes) {
        return codec.decode(bytes, Briefing.class);
    }

    public Model readModel(byte[] bytes) {
        return codec.decode(bytes, Model.class);
    }

    public Order readOrder(byte[] bytes, Model model) {
        Order order = codec.decode(bytes, Order.class);
        if (order instanceof Order.Grant grant) {
            VariableCheck.check(model, grant.parcel().frontier());
        } else if (order instanceof Order.Inform inform) {
            VariableCheck.check(model, inform.news());
        }
        return order;
    }

    public Report readReport(byte[] bytes, Model model) {
        Report report = codec.decode(bytes, Report.class);
        VariableCheck.check(model, report.findings());
        report.frontiers().forEach(frontier -> VariableCheck.check(model, frontier));
        report.handovers().forEach(parcel -> VariableCheck.check(model, parcel.frontier()));
        return report;
    }
}
