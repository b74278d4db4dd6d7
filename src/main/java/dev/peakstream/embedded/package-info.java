/**
 * A Kafka broker and a schema registry inside this process, both on loopback and both persistent.
 * Uses {@code web} and the format packages.
 */
package dev.peakstream.embedded;
