/** What runs in a job's own JVM: it reads the model, and writes the solutions. */
package dev.whittle.server.executor;
