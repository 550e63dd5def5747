/** What a campaign asks for, and the file that says it. Every mistake is found here, before anything runs. */
package dev.whittle.bench.campaign;
