/**
 * The Kafka Streams application: its topology, stores, configuration and life cycle. Processors
 * only move data between stores and the science. Uses the science and format packages.
 */
@Internal
package dev.peakstream.stream;

import dev.peakstream.lab.Internal;
