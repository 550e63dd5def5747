/**
 * The immutable {@link dev.whittle.engine.kernel.Network} of propagators, and the flat
 * {@link dev.whittle.engine.kernel.State} that they narrow. Variables here are the network's, not the model's.
 */
package dev.whittle.engine.kernel;
