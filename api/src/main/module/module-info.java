/** Whittle's Java API. The internal modules are automatic, so this one also names what they and their libraries need. */
module dev.whittle.api {
    requires dev.whittle.client;
    requires dev.whittle.cluster;
    requires dev.whittle.engine;
    requires dev.whittle.flatzinc;
    requires dev.whittle.serialization;
    requires com.fasterxml.jackson.core;
    requires java.logging;
    requires java.management;
    requires java.naming;
    requires jdk.unsupported;
    requires org.slf4j;
    requires org.jspecify;

    exports dev.whittle.api;

    uses dev.whittle.api.Propagator;

    provides dev.whittle.engine.constraint.custom.Filter$Source with
            dev.whittle.api.internal.DeclaredPropagators;
}
