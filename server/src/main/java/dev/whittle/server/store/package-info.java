/** The state folder. Whatever is in it survives a crash of the process or of the machine. */
package dev.whittle.server.store;
