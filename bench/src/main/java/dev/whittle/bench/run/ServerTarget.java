package dev.whittle.bench.run;

import dev.whittle.client.ServerClient;
import java.nio.file.Path;

/**
 * A server that makes a campaign's runs.
 *
 * @param priority the campaign's weight in its shares
 * @param solverConfiguration Whittle's {@code .msc} file, for flattening
 */
public record ServerTarget(ServerClient client, int priority, Path solverConfiguration) {}
