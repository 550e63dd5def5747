/** What a coordinator and its nodes say to each other during a solve, and the stores that both sides keep. */
package dev.whittle.cluster.protocol;
