/** What a client and a server exchange, and the server stores. Later releases must read all of it. */
package dev.whittle.client.format;
