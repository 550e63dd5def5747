/** What a caller tells a solve or a worker, and what it gets back. All of it is immutable data. */
package dev.whittle.cluster.job;
