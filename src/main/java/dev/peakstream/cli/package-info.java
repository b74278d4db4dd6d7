/** The commands. Each one parses, calls and prints. May use every other package. */
package dev.peakstream.cli;
