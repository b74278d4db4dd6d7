/**
 * A Kafka broker and a schema registry inside this process, both on loopback and both persistent.
 * Uses {@code web} and the format packages.
 */
@Internal
package dev.peakstream.embedded;

import dev.peakstream.lab.Internal;
