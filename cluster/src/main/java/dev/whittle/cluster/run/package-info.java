/** The threads that drive a solve in real time: the coordinator's, and a worker's for as long as it serves one. */
package dev.whittle.cluster.run;
