/**
 * Independent tasks, farmed out to this machine's cores and to workers, with their input files. Nothing here knows what
 * a task means: a worker does only what its own {@link dev.whittle.cluster.task.TaskRunner} makes of the description.
 */
package dev.whittle.cluster.task;
