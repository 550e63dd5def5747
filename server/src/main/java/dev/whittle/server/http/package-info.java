/** The HTTP interface, on the JDK's server with a thread for each request. {@code openapi.yaml} describes it. */
package dev.whittle.server.http;
