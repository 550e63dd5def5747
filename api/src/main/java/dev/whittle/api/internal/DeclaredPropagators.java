package dev.whittle.api.internal;

import dev.whittle.api.Propagator;
import dev.whittle.api.Worker;
import dev.whittle.engine.constraint.custom.Filter;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Registers the propagators that the class path lists as services, when a model names one that is not known yet. */
public final class DeclaredPropagators implements Filter.Source {
    @Override
    public void registerAll() {
        try {
            ServiceLoader.load(Propagator.class).stream().forEach(provider -> Worker.register(provider.type()));
        } catch (ServiceConfigurationError broken) {
            throw new IllegalArgumentException("a listed propagator cannot be loaded: " + broken.getMessage(), broken);
        }
    }
}
