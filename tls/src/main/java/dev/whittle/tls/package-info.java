/** Mutual TLS for a cluster: an authority of its own, certificates for nodes, and plain words for refusals. */
package dev.whittle.tls;
