/**
 * Avro: the mapping of events to the science's types, Confluent's framing, and the schema registry
 * client. Uses the science packages.
 */
@Internal
package dev.peakstream.wire;

import dev.peakstream.lab.Internal;
