/** What the cluster's tests share. */
package dev.whittle.cluster.testkit;
