/** Reads and writes the users' tables. Uses the science packages and the formats' libraries. */
package dev.peakstream.tables;
