/**
 * Tasks that share a resource. As in the literature, {@code est} and {@code lst} are a task's earliest and latest start,
 * {@code ect} and {@code lct} its earliest and latest completion, and {@code lst..ect-1} is its compulsory part. A task
 * counts with its least duration and demand, which is sound because shrinking a task never breaks a schedule.
 */
package dev.whittle.engine.constraint.scheduling;
